-- packages: deepseq
{-# LANGUAGE DeriveGeneric, DeriveAnyClass, DefaultSignatures, FlexibleContexts, FlexibleInstances, TypeOperators, DerivingStrategies #-}
import Control.DeepSeq
import Control.Exception
import GHC.Generics

data Tree a = Leaf | Node (Tree a) a (Tree a) deriving (Show, Generic, NFData, Encode)
data Person = Person { name :: String, age :: !Int } deriving (Show, Generic)
instance Encode Person
instance NFData Person
data Colour = Red | Green | Blue | Int :+ Int | Grey deriving (Show, Generic, Encode)

class Encode a where
  encode :: a -> String
  default encode :: (Generic a, GEncode (Rep a)) => a -> String
  encode = gencode . from
instance Encode Int where encode = show
instance Encode Char where encode = pure
instance Encode Bool
instance Encode a => Encode [a]
instance Encode a => Encode (Maybe a)
instance (Encode a, Encode b) => Encode (a, b)
class GEncode f where gencode :: f p -> String
instance GEncode U1 where gencode U1 = ""
instance (GEncode f, GEncode g) => GEncode (f :+: g) where
  gencode (L1 x) = 'l' : gencode x
  gencode (R1 x) = 'r' : gencode x
instance (GEncode f, GEncode g) => GEncode (f :*: g) where gencode (x :*: y) = gencode x ++ "," ++ gencode y
instance Encode c => GEncode (K1 i c) where gencode (K1 x) = encode x
instance (Datatype d, GEncode f) => GEncode (D1 d f) where gencode m = datatypeName m ++ "." ++ gencode (unM1 m)
instance (Constructor c, GEncode f) => GEncode (C1 c f) where
  gencode m = conName m ++ (if conIsRecord m then "{" else "(") ++ gencode (unM1 m) ++ ")"
instance (Selector s, GEncode f) => GEncode (S1 s f) where gencode m = selName m ++ "=" ++ gencode (unM1 m)

main :: IO ()
main = do
  mapM_ putStrLn [encode (Node Leaf True Leaf), encode (Person "Al" 3), encode [Red, Blue, 1 :+ 2, Grey], encode (Just ('a', False))]
  print (to (from (Person "Bo" 4)) :: Person, force (Node Leaf 'x' Leaf))
  result <- try (evaluate (rnf (Node Leaf [1, error "deep" :: Int] Leaf)))
  putStrLn (either (\(ErrorCall m) -> m) show result)
