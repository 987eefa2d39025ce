{-# LANGUAGE DataKinds, DeriveGeneric, DeriveTraversable, EmptyDataDeriving, FlexibleContexts, FlexibleInstances #-}
{-# LANGUAGE PolyKinds, ScopedTypeVariables, StandaloneDeriving, TypeFamilies, TypeOperators #-}
{-# LANGUAGE DeriveDataTypeable, GeneralizedNewtypeDeriving, MagicHash, RoleAnnotations, UndecidableInstances #-}

-- | Data types as sums of products. The translator reduces 'Rep' and 'Rep1' for each type that derives their class.
module GHC.Generics
  ( Generic (..), Generic1 (..), V1, U1 (..), Par1 (..), Rec1 (..), K1 (..), M1 (..), (:+:) (..), (:*:) (..), (:.:) (..)
  , URec (..), UAddr, UChar, UDouble, UFloat, UInt, UWord
  , Rec0, R, D1, C1, S1, D, C, S, Datatype (..), Constructor (..), Selector (..), Meta (..)
  , Fixity (..), FixityI (..), Associativity (..), prec, SourceUnpackedness (..), SourceStrictness (..), DecidedStrictness (..)
  ) where

import Base.Data (Data)
import Control.Monad.Fix
import Data.Functor.Identity
import Data.List.NonEmpty (NonEmpty (..))
import Data.Proxy
import Data.Typeable.Internal (Typeable)
import GHC.Base (Alternative (..), MonadPlus, liftA2)
import GHC.Exception (ExitCode (..))
import GHC.Exts (Addr#, Char#, Double#, Float#, Int#, Word#)
import GHC.Ix (Ix)
import GHC.Ptr (Ptr)
import GHC.Tuple (Solo (..))
import GHC.TypeLits
import GHC.Types (Type)
import GHC.Unicode (GeneralCategory (..))

infixr 5 :+:
infixr 6 :*:
infixr 7 :.:

class Generic a where
  type Rep a :: Type -> Type
  from :: a -> Rep a x
  to :: Rep a x -> a

class Generic1 (f :: k -> Type) where
  type Rep1 f :: k -> Type
  from1 :: f p -> Rep1 f p
  to1 :: Rep1 f p -> f p

type role V1 phantom
data V1 p
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable, Generic, Generic1)

data U1 p = U1
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable, Generic, Generic1)

newtype Par1 p = Par1 {unPar1 :: p}
  deriving (Eq, Ord, Show, Read, Semigroup, Monoid, Functor, Foldable, Traversable, Generic, Generic1)

newtype Rec1 f p = Rec1 {unRec1 :: f p}
  deriving (Eq, Ord, Show, Read, Semigroup, Monoid, Functor, Foldable, Traversable, Generic, Generic1)

newtype K1 (i :: Type) c p = K1 {unK1 :: c}
  deriving (Eq, Ord, Show, Read, Semigroup, Monoid, Functor, Foldable, Traversable, Generic, Generic1)

newtype M1 (i :: Type) (c :: Meta) f p = M1 {unM1 :: f p}
  deriving (Eq, Ord, Show, Read, Semigroup, Monoid, Functor, Foldable, Traversable, Generic, Generic1)

data (f :+: g) p = L1 (f p) | R1 (g p)
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable, Generic, Generic1)

data (f :*: g) p = f p :*: g p
  deriving (Eq, Ord, Show, Read, Functor, Foldable, Traversable, Generic, Generic1)

newtype (f :.: g) p = Comp1 {unComp1 :: f (g p)}
  deriving (Eq, Ord, Show, Read, Semigroup, Monoid, Functor, Foldable, Traversable, Generic, Generic1)

instance Semigroup (V1 p) where x <> _ = x
instance Semigroup (U1 p) where _ <> _ = U1
instance Monoid (U1 p) where mempty = U1
instance Applicative U1 where {pure _ = U1; _ <*> _ = U1}
instance Alternative U1 where {empty = U1; _ <|> _ = U1}
instance Monad U1 where _ >>= _ = U1
instance MonadPlus U1

instance Applicative Par1 where {pure = Par1; Par1 f <*> Par1 x = Par1 (f x)}
instance Monad Par1 where Par1 x >>= f = f x
instance MonadFix Par1 where mfix f = fix (\x -> f (unPar1 x))

instance Monoid c => Applicative (K1 i c) where {pure _ = K1 mempty; K1 x <*> K1 y = K1 (mappend x y)}

deriving instance Applicative f => Applicative (Rec1 f)
deriving instance Alternative f => Alternative (Rec1 f)
deriving instance Monad f => Monad (Rec1 f)
deriving instance MonadPlus f => MonadPlus (Rec1 f)

instance MonadFix f => MonadFix (Rec1 f) where
  mfix f = Rec1 (mfix (\x -> unRec1 (f x)))

deriving instance Applicative f => Applicative (M1 i c f)
deriving instance Alternative f => Alternative (M1 i c f)
deriving instance Monad f => Monad (M1 i c f)
deriving instance MonadPlus f => MonadPlus (M1 i c f)

instance MonadFix f => MonadFix (M1 i c f) where
  mfix f = M1 (mfix (\x -> unM1 (f x)))

firstFactor :: (f :*: g) p -> f p
firstFactor (x :*: _) = x

secondFactor :: (f :*: g) p -> g p
secondFactor (_ :*: y) = y

instance (Semigroup (f p), Semigroup (g p)) => Semigroup ((f :*: g) p) where
  (a :*: b) <> (c :*: d) = (a <> c) :*: (b <> d)

instance (Monoid (f p), Monoid (g p)) => Monoid ((f :*: g) p) where
  mempty = mempty :*: mempty

instance (Applicative f, Applicative g) => Applicative (f :*: g) where
  pure x = pure x :*: pure x
  (f :*: g) <*> (x :*: y) = (f <*> x) :*: (g <*> y)

instance (Alternative f, Alternative g) => Alternative (f :*: g) where
  empty = empty :*: empty
  (a :*: b) <|> (c :*: d) = (a <|> c) :*: (b <|> d)

instance (Monad f, Monad g) => Monad (f :*: g) where
  (x :*: y) >>= f = (x >>= firstFactor . f) :*: (y >>= secondFactor . f)

instance (MonadPlus f, MonadPlus g) => MonadPlus (f :*: g)

instance (MonadFix f, MonadFix g) => MonadFix (f :*: g) where
  mfix f = mfix (firstFactor . f) :*: mfix (secondFactor . f)

instance (Applicative f, Applicative g) => Applicative (f :.: g) where
  pure x = Comp1 (pure (pure x))
  Comp1 f <*> Comp1 x = Comp1 (liftA2 (<*>) f x)

instance (Alternative f, Applicative g) => Alternative (f :.: g) where
  empty = Comp1 empty
  Comp1 x <|> Comp1 y = Comp1 (x <|> y)

deriving instance Data p => Data (V1 p)
deriving instance Data p => Data (U1 p)
deriving instance Data p => Data (Par1 p)
deriving instance (Typeable f, Data p, Data (f p)) => Data (Rec1 f p)
deriving instance (Typeable i, Data c, Data p) => Data (K1 i c p)
deriving instance (Typeable i, Typeable c, Typeable f, Data p, Data (f p)) => Data (M1 i c f p)
deriving instance (Typeable f, Typeable g, Data p, Data (f p), Data (g p)) => Data ((f :+: g) p)
deriving instance (Typeable f, Typeable g, Data p, Data (f p), Data (g p)) => Data ((f :*: g) p)
deriving instance (Typeable f, Typeable g, Data p, Data (f (g p))) => Data ((f :.: g) p)

-- | An unboxed field. The first argument is the type that boxes it.
data family URec a (p :: k)

data instance URec (Ptr ()) p = UAddr {uAddr# :: Addr#}
  deriving (Eq, Ord, Functor, Foldable, Traversable, Generic, Generic1)

type UAddr = URec (Ptr ())

data instance URec Char p = UChar {uChar# :: Char#}
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable, Generic, Generic1)

type UChar = URec Char

data instance URec Double p = UDouble {uDouble# :: Double#}
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable, Generic, Generic1)

type UDouble = URec Double

data instance URec Float p = UFloat {uFloat# :: Float#}
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable, Generic, Generic1)

type UFloat = URec Float

data instance URec Int p = UInt {uInt# :: Int#}
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable, Generic, Generic1)

type UInt = URec Int

data instance URec Word p = UWord {uWord# :: Word#}
  deriving (Eq, Ord, Show, Functor, Foldable, Traversable, Generic, Generic1)

type UWord = URec Word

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
  deriving (Eq, Ord, Show, Read, Data, Generic)

data FixityI = PrefixI | InfixI Associativity Nat

data Associativity = LeftAssociative | RightAssociative | NotAssociative
  deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix, Data, Generic)

data SourceUnpackedness = NoSourceUnpackedness | SourceNoUnpack | SourceUnpack
  deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix, Data, Generic)

data SourceStrictness = NoSourceStrictness | SourceLazy | SourceStrict
  deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix, Data, Generic)

data DecidedStrictness = DecidedLazy | DecidedStrict | DecidedUnpack
  deriving (Eq, Ord, Show, Read, Enum, Bounded, Ix, Data, Generic)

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
  selSourceUnpackedness :: t s (f :: Type -> Type) a -> SourceUnpackedness
  selSourceStrictness :: t s (f :: Type -> Type) a -> SourceStrictness
  selDecidedStrictness :: t s (f :: Type -> Type) a -> DecidedStrictness

instance (Known n String, Known u SourceUnpackedness, Known s SourceStrictness, Known d DecidedStrictness)
  => Selector ('MetaSel n u s d) where
  selName _ = known (Proxy :: Proxy n)
  selSourceUnpackedness _ = known (Proxy :: Proxy u)
  selSourceStrictness _ = known (Proxy :: Proxy s)
  selDecidedStrictness _ = known (Proxy :: Proxy d)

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
instance Known 'NoSourceUnpackedness SourceUnpackedness where known _ = NoSourceUnpackedness
instance Known 'SourceNoUnpack SourceUnpackedness where known _ = SourceNoUnpack
instance Known 'SourceUnpack SourceUnpackedness where known _ = SourceUnpack
instance Known 'NoSourceStrictness SourceStrictness where known _ = NoSourceStrictness
instance Known 'SourceLazy SourceStrictness where known _ = SourceLazy
instance Known 'SourceStrict SourceStrictness where known _ = SourceStrict
instance Known 'DecidedLazy DecidedStrictness where known _ = DecidedLazy
instance Known 'DecidedStrict DecidedStrictness where known _ = DecidedStrict
instance Known 'DecidedUnpack DecidedStrictness where known _ = DecidedUnpack
instance Known 'PrefixI Fixity where known _ = Prefix
instance (Known a Associativity, KnownNat n) => Known ('InfixI a n) Fixity where
  known _ = Infix (known (Proxy :: Proxy a)) (fromInteger (natVal (Proxy :: Proxy n)))

deriving instance Generic ()
deriving instance Generic Bool
deriving instance Generic Ordering
deriving instance Generic ExitCode
deriving instance Generic GeneralCategory
deriving instance Generic [a]
deriving instance Generic1 []
deriving instance Generic (Maybe a)
deriving instance Generic1 Maybe
deriving instance Generic (Either a b)
deriving instance Generic1 (Either a)
deriving instance Generic (NonEmpty a)
deriving instance Generic1 NonEmpty
deriving instance Generic (Identity a)
deriving instance Generic1 Identity
deriving instance Generic (Solo a)
deriving instance Generic1 Solo
deriving instance Generic (Proxy a)
deriving instance Generic1 Proxy
deriving instance Generic (a, b)
deriving instance Generic1 ((,) a)
deriving instance Generic (a, b, c)
deriving instance Generic1 ((,,) a b)
deriving instance Generic (a, b, c, d)
deriving instance Generic1 ((,,,) a b c)
deriving instance Generic (a, b, c, d, e)
deriving instance Generic1 ((,,,,) a b c d)
deriving instance Generic (a, b, c, d, e, f)
deriving instance Generic1 ((,,,,,) a b c d e)
deriving instance Generic (a, b, c, d, e, f, g)
deriving instance Generic1 ((,,,,,,) a b c d e f)
