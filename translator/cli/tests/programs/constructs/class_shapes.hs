{-# LANGUAGE ScopedTypeVariables, DefaultSignatures #-}
-- Defaults with constraints of their own, instance variables in a body, and `<>` and `mappend` either way round.
module Main where
  class Container f where
    items :: f a -> [a]
    largest :: Ord a => f a -> Maybe a
    largest xs = if null (items xs) then Nothing else Just (maximum (items xs))

  class Named a where
    named :: a -> String
    default named :: Show a => a -> String
    named = show

  instance Container Maybe where
    items = maybe [] pure
  instance Named Bool where

  instance (Bounded a, Named a) => Named [a] where
    named _ = "list from " ++ named (minBound :: a)

  newtype Left' = Left' String deriving Show
  instance Semigroup Left' where (<>) = mappend
  instance Monoid Left' where
    mempty = Left' ""
    mappend (Left' a) (Left' b) = Left' (a ++ b)

  newtype Right' = Right' String deriving Show
  instance Semigroup Right' where Right' a <> Right' b = Right' (b ++ a)
  instance Monoid Right' where
    mempty = Right' ""
    mappend = (<>)

  main :: IO ()
  main = do
    print (largest (Just 'x'), named [True])
    print (Left' "a" <> Left' "b", mconcat [Right' "a", Right' "b"], mappend mempty (Right' "c"))
