{-# LANGUAGE DataKinds, DeriveGeneric, DeriveTraversable, EmptyDataDeriving, FlexibleContexts, FlexibleInstances #-}
{-# LANGUAGE PolyKinds, ScopedTypeVariables, StandaloneDeriving, TypeFamilies, TypeOperators #-}

-- | Data types as sums of products. The translator reduces 'Rep' for each type that derives 'Generic'.
module GHC.Generics
  ( Generic (..), Generic1 (..), V1, U1 (..), Par1 (..), Rec1 (..), K1 (..), M1 (..), (:+:) (..), (:*:) (..), (:.:) (..)
  , URec (..), Rec0, R, D1, C1, S1, D, C, S, Datatype (..), Constructor (..), Selector (..), Meta (..)
  , Fixity (..), FixityI (..), Associativity (..), prec, SourceUnpackedness (..), SourceStrictness (..), DecidedStrictness (..)
  ) where

import Data.Functor.Identity
import Data.List.NonEmpty (NonEmpty (..))
import Data.Proxy
import GHC.TypeLits
import GHC.Types (Type)

infixr 5 :+:
infixr 6 :*:
infixr 7 :.:

class Generic a where
  type Rep a :: Type -> Type
  from :: a -> Rep a x
  to :: Rep a x -> a

class Generic1 (f :: Type -> Type) where
  type Rep1 f :: Type -> Type
  from1 :: f p -> Rep1 f p
  to1 :: Rep1 f p -> f p

data V1 p
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable)

data U1 p = U1
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

newtype Par1 p = Par1 {unPar1 :: p}
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

newtype Rec1 f p = Rec1 {unRec1 :: f p}
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

newtype K1 i c p = K1 {unK1 :: c}
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

newtype M1 i (c :: Meta) f p = M1 {unM1 :: f p}
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

data (f :+: g) p = L1 (f p) | R1 (g p)
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

data (f :*: g) p = f p :*: g p
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

newtype (f :.: g) p = Comp1 {unComp1 :: f (g p)}
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable)

-- | Unboxed fields are boxed here, so no representation has one of these.
data URec a p

data R

data D

data C

data S

type Rec0 = K1 R

type D1 = M1 D

type C1 = M1 C

type S1 = M1 S

data Meta
  = MetaData Symbol Symbol Symbol Bool
  | MetaCons Symbol FixityI Bool
  | MetaSel (Maybe Symbol) SourceUnpackedness SourceStrictness DecidedStrictness

data Fixity = Prefix | Infix Associativity Int
  deriving (Eq, Ord, Show, Read)

data FixityI = PrefixI | InfixI Associativity Nat

data Associativity = LeftAssociative | RightAssociative | NotAssociative
  deriving (Eq, Ord, Show, Read, Enum, Bounded)

data SourceUnpackedness = NoSourceUnpackedness | SourceNoUnpack | SourceUnpack
  deriving (Eq, Ord, Show, Read, Enum, Bounded)

data SourceStrictness = NoSourceStrictness | SourceLazy | SourceStrict
  deriving (Eq, Ord, Show, Read, Enum, Bounded)

data DecidedStrictness = DecidedLazy | DecidedStrict | DecidedUnpack
  deriving (Eq, Ord, Show, Read, Enum, Bounded)

prec :: Fixity -> Int
prec Prefix = 10
prec (Infix _ precedence) = precedence

class Datatype d where
  datatypeName, moduleName, packageName :: t d (f :: Type -> Type) a -> String
  isNewtype :: t d (f :: Type -> Type) a -> Bool

instance (KnownSymbol n, KnownSymbol m, KnownSymbol p, Known w Bool) => Datatype ('MetaData n m p w) where
  datatypeName _ = symbolVal (Proxy :: Proxy n)
  moduleName _ = symbolVal (Proxy :: Proxy m)
  packageName _ = symbolVal (Proxy :: Proxy p)
  isNewtype _ = known (Proxy :: Proxy w)

class Constructor c where
  conName :: t c (f :: Type -> Type) a -> String
  conFixity :: t c (f :: Type -> Type) a -> Fixity
  conIsRecord :: t c (f :: Type -> Type) a -> Bool

instance (KnownSymbol n, Known x Fixity, Known r Bool) => Constructor ('MetaCons n x r) where
  conName _ = symbolVal (Proxy :: Proxy n)
  conFixity _ = known (Proxy :: Proxy x)
  conIsRecord _ = known (Proxy :: Proxy r)

class Selector s where
  selName :: t s (f :: Type -> Type) a -> String

instance Known n String => Selector ('MetaSel n u s d) where
  selName _ = known (Proxy :: Proxy n)

-- | The value that a promoted constructor stands for.
class Known promoted a where
  known :: Proxy promoted -> a

instance Known 'False Bool where known _ = False
instance Known 'True Bool where known _ = True
instance Known 'Nothing String where known _ = ""
instance KnownSymbol s => Known ('Just s) String where known _ = symbolVal (Proxy :: Proxy s)
instance Known 'LeftAssociative Associativity where known _ = LeftAssociative
instance Known 'RightAssociative Associativity where known _ = RightAssociative
instance Known 'NotAssociative Associativity where known _ = NotAssociative
instance Known 'PrefixI Fixity where known _ = Prefix
instance (Known a Associativity, KnownNat n) => Known ('InfixI a n) Fixity where
  known _ = Infix (known (Proxy :: Proxy a)) (fromInteger (natVal (Proxy :: Proxy n)))

deriving instance Generic ()
deriving instance Generic Bool
deriving instance Generic Ordering
deriving instance Generic [a]
deriving instance Generic (Maybe a)
deriving instance Generic (Either a b)
deriving instance Generic (NonEmpty a)
deriving instance Generic (Identity a)
deriving instance Generic (Proxy a)
deriving instance Generic (a, b)
deriving instance Generic (a, b, c)
deriving instance Generic (a, b, c, d)
deriving instance Generic (a, b, c, d, e)
deriving instance Generic (a, b, c, d, e, f)
deriving instance Generic (a, b, c, d, e, f, g)
