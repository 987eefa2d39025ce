{-# LANGUAGE DeriveDataTypeable, RankNTypes #-}
import Data.Data
import Data.Maybe
data E = N Int | V String | Add E E | Many [Maybe E] deriving (Show, Data)
everywhere :: (forall a. Data a => a -> a) -> forall a. Data a => a -> a
everywhere f = f . gmapT (everywhere f)
lift :: (Typeable a, Typeable b) => (b -> b) -> a -> a
lift f = fromMaybe id (cast f)
main = do
  let e = Add (N 1) (Many [Just (N 2), Nothing, Just (V "x")])
  print (everywhere (lift (succ :: Int -> Int)) e, toConstr e, gmapQ toConstr e, dataTypeConstrs (dataTypeOf e))
