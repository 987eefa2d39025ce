{-# LANGUAGE DeriveGeneric, FlexibleContexts, FlexibleInstances, MagicHash, TypeOperators #-}
import Data.Functor.Compose
import Data.List.NonEmpty (NonEmpty (..))
import GHC.Exts (Double#, Int#)
import GHC.Generics

data Tree f a = Leaf | Node {weight :: {-# UNPACK #-} !Int, item :: a, kids :: [Tree f a]} | Deep (f (Maybe [a])) !(Char, a)
  deriving (Generic1)

data Raw a = Raw Int# Double# a
  deriving (Show, Generic, Generic1)

class Outline f where outline :: (a -> String) -> f a -> String
instance Outline U1 where outline _ _ = "unit"
instance Outline Par1 where outline f = f . unPar1
instance Show c => Outline (K1 i c) where outline _ = show . unK1
instance Outline f => Outline (Rec1 f) where outline f = ("rec " ++) . outline f . unRec1
instance (Outline f, Outline g) => Outline (f :.: g) where outline f = ("of " ++) . outline (outline f) . unComp1
instance (Outline f, Outline g) => Outline (f :*: g) where outline f (a :*: b) = outline f a ++ " * " ++ outline f b
instance (Outline f, Outline g) => Outline (f :+: g) where {outline f (L1 a) = outline f a; outline f (R1 b) = outline f b}
instance Outline f => Outline (D1 d f) where outline f = outline f . unM1
instance (Constructor c, Outline f) => Outline (C1 c f) where outline f x = conName x ++ "(" ++ outline f (unM1 x) ++ ")"
instance (Selector s, Outline f) => Outline (S1 s f) where
  outline f x = concat [show (selSourceUnpackedness x, selDecidedStrictness x) | selSourceStrictness x == SourceStrict] ++ outline f (unM1 x)
instance Outline [] where outline f = unwords . map f
instance Outline Maybe where outline f = outline f . from1
instance Outline NonEmpty where outline f = outline f . from1
instance Show c => Outline ((,) c) where outline f = outline f . from1
instance (Functor f, Outline f) => Outline (Tree f) where outline f = outline f . from1
instance Functor f => Functor (Tree f) where fmap f = to1 . fmap f . from1

main :: IO ()
main = do
  putStrLn (outline show ((* 2) <$> Node 1 (2 :: Int) [Leaf, Deep (Just [3, 4] :| [Nothing]) ('c', 5)]))
  print (from1 (Compose [Just 'x']), to1 (from1 (Right () :: Either Int ())) :: Either Int ())
  print (from (Raw 1# 2.5## 'x'), to1 (succ <$> from1 (Raw 3# 4.0## 'y')) :: Raw Char, UInt 1# < (UInt 2# :: UInt ()))
