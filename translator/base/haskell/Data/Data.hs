{-# LANGUAGE RankNTypes #-}

-- | The class of generic traversals, with what packages need to declare instances of it.
module Data.Data
  ( module Data.Typeable, Data (..), DataType, Constr, ConIndex, Fixity (..)
  , mkDataType, mkNoRepType, mkConstr, dataTypeName, dataTypeConstrs, indexConstr, maxConstrIndex
  , constrType, constrFields, constrFixity, constrIndex, showConstr
  ) where

import Data.Functor.Const
import Data.Functor.Identity
import Data.Typeable

class Typeable a => Data a where
  gfoldl :: (forall d b. Data d => c (d -> b) -> d -> c b) -> (forall g. g -> c g) -> a -> c a
  gfoldl _ start x = start x

  gunfold :: (forall b r. Data b => c (b -> r) -> c r) -> (forall r. r -> c r) -> Constr -> c a
  toConstr :: a -> Constr
  dataTypeOf :: a -> DataType

  dataCast1 :: Typeable t => (forall d. Data d => c (t d)) -> Maybe (c a)
  dataCast1 _ = Nothing

  dataCast2 :: Typeable t => (forall d e. (Data d, Data e) => c (t d e)) -> Maybe (c a)
  dataCast2 _ = Nothing

  gmapT :: (forall b. Data b => b -> b) -> a -> a
  gmapT f x = runIdentity (gfoldl (\(Identity make) child -> Identity (make (f child))) Identity x)

  gmapQ :: (forall d. Data d => d -> u) -> a -> [u]
  gmapQ f x = reverse (getConst (gfoldl (\(Const found) child -> Const (f child : found)) (\_ -> Const []) x))

  gmapM :: Monad m => (forall d. Data d => d -> m d) -> a -> m a
  gmapM f x = gfoldl (\make child -> make <*> f child) return x

data DataType = DataType {dataTypeName :: String, dataTypeConstrs :: [Constr]}

data Constr = Constr {constrType :: DataType, showConstr :: String, constrFields :: [String], constrFixity :: Fixity}

type ConIndex = Int

data Fixity = Prefix | Infix
  deriving (Eq, Show)

instance Eq Constr where
  x == y = showConstr x == showConstr y

instance Show Constr where
  show = showConstr

mkDataType :: String -> [Constr] -> DataType
mkDataType = DataType

mkNoRepType :: String -> DataType
mkNoRepType name = DataType name []

mkConstr :: DataType -> String -> [String] -> Fixity -> Constr
mkConstr = Constr

-- | The position of a constructor, counted from 1.
constrIndex :: Constr -> ConIndex
constrIndex constructor = 1 + length (takeWhile (/= constructor) (dataTypeConstrs (constrType constructor)))

indexConstr :: DataType -> ConIndex -> Constr
indexConstr dataType index = dataTypeConstrs dataType !! (index - 1)

maxConstrIndex :: DataType -> ConIndex
maxConstrIndex = length . dataTypeConstrs
