{-# LANGUAGE DataKinds, KindSignatures, PolyKinds, TypeOperators #-}
-- A type constructor with a polymorphic kind shows the kinds at which it is used.
import Data.Fixed
import Data.Functor.Compose
import Data.Functor.Const
import Data.Kind
import Data.Monoid
import Data.Typeable
import GHC.Generics

data Tagged tag a = Tagged a
data Applied (f :: k -> Type) (a :: k) = Applied (f a)
data Flagged (flag :: Bool) = Flagged

newtype Price unit = Price (Fixed unit) deriving (Show)

main :: IO ()
main = print (Price 1.5 :: Price 100, Price 2 :: Price E1) >> mapM_ print
  [ typeOf (Proxy :: Proxy Int), typeOf (Proxy :: Proxy Either), typeOf (Proxy :: Proxy (Either ()))
  , typeOf (Proxy :: Proxy 1), typeOf (Proxy :: Proxy "a"), typeOf (Proxy :: Proxy 'True), typeOf (Proxy :: Proxy (Proxy []))
  , typeOf (Const 'a' :: Const Char Maybe), typeOf (Compose [Just ()]), typeOf (Alt (Just ())), typeOf (1 :: Centi)
  , typeOf (Just (Tagged () :: Tagged Knot ())), typeOf (Applied [()]), typeOf (Flagged :: Flagged 'True)
  , typeOf (K1 () :: K1 R () ()), typeOf (Refl :: () :~: ()), typeOf (Proxy :: Proxy (Flagged 'True) , id :: Maybe () -> Maybe ())
  , typeRep (Proxy :: Proxy (Proxy :: Type -> Type))
  , typeOf (Proxy :: Proxy ('Just Int)), typeOf (Proxy :: Proxy '[Int]), typeOf (Proxy :: Proxy '(1, 'Just 'LT)), typeOf (Proxy :: Proxy Type)
  , typeOf (Price 1 :: Price 100)
  ]

newtype Knot f = Knot (f (Knot f))
