{-# LANGUAGE FlexibleInstances, FlexibleContexts, RankNTypes, ExistentialQuantification, MultiParamTypeClasses #-}
{-# LANGUAGE FunctionalDependencies, UndecidableInstances #-}
-- Instances that Rust's traits cannot express, mixed with those that they can.
class Pretty a where
  pretty :: a -> String
  twice :: a -> String
  twice a = pretty a ++ pretty a
instance Pretty Int where pretty = show
instance {-# OVERLAPPABLE #-} Pretty a => Pretty [a] where pretty = unwords . map pretty
instance {-# OVERLAPPING #-} Pretty [Char] where pretty = id
instance Pretty a => Pretty (Maybe a) where pretty = maybe "-" pretty

class Size a where size :: a -> Int
instance Foldable f => Size (f a) where size = length

class Element c e | c -> e where first :: c -> e
instance Element [a] a where first = head
newtype Wrap c = Wrap c
instance Element c e => Element (Wrap c) e where first (Wrap c) = first c

data Shown = forall a. (Pretty a, Ord a) => Shown a a

pack :: (Pretty a, Ord a) => a -> a -> Shown
pack a b = Shown (Just a) (Just b)

larger :: Shown -> String
larger (Shown a b) = label a ++ label (Just (max a b))
  where label x = "(" ++ twice x ++ ")"

both :: (forall m. Monad m => m Int -> m Int) -> (Maybe Int, [Int])
both f = (f (Just 1), f [1, 2])

main :: IO ()
main = do
  putStrLn (pretty [Just "ab", Nothing] ++ twice [1, 2 :: Int])
  print (size (Just ()), size "abc", first (Wrap (Wrap "xy")))
  mapM_ (putStrLn . larger) [pack (1 :: Int) 2, pack "a" "b"]
  print (both (\m -> sum <$> mapM (const m) "ab"))
