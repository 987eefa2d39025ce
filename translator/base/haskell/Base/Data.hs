{-# LANGUAGE CPP, DeriveDataTypeable, RankNTypes, StandaloneDeriving #-}

-- | Data.Data, and what derived instances call.
module Base.Data where

import Data.Functor.Const
import Data.Functor.Identity
import Data.Int
import Data.List (find)
import Data.List.NonEmpty (NonEmpty (..))
import Data.Typeable
import Data.Word
import GHC.Base (dataToTag)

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

  gmapQl :: (r -> s -> r) -> r -> (forall d. Data d => d -> s) -> a -> r
  gmapQl combine start f x = foldl combine start (gmapQ f x)

  gmapQr :: forall r s. (s -> r -> r) -> r -> (forall d. Data d => d -> s) -> a -> r
  gmapQr combine end f x = foldr combine end (gmapQ f x)

  gmapQi :: Int -> (forall d. Data d => d -> u) -> a -> u
  gmapQi position f x = gmapQ f x !! position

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

isAlgType :: DataType -> Bool
isAlgType = not . null . dataTypeConstrs

readConstr :: DataType -> String -> Maybe Constr
readConstr dataType name = find ((== name) . showConstr) (dataTypeConstrs dataType)

fromConstr :: Data a => Constr -> a
fromConstr = fromConstrB (error "Data.Data.fromConstr")

fromConstrB :: Data a => (forall d. Data d => d) -> Constr -> a
fromConstrB child constructor = runIdentity (fromConstrM (Identity child) constructor)

fromConstrM :: (Monad m, Data a) => (forall d. Data d => m d) -> Constr -> m a
fromConstrM child = gunfold (\make -> make <*> child) return

-- | From the name of each constructor, its fields, and whether it is infix.
derivedDataType :: String -> [(String, [String], Bool)] -> DataType
derivedDataType name constructors = dataType
  where
    dataType = DataType name [Constr dataType text fields (if isInfix then Infix else Prefix) | (text, fields, isInfix) <- constructors]

derivedToConstr :: Data a => a -> Constr
derivedToConstr x = indexConstr (dataTypeOf x) (dataToTag x + 1)

-- Each value of a primitive type is a constructor of its own, named by its text.
#define PRIMITIVE(T) instance Data T where \
    { gunfold _ start constructor = start (read (showConstr constructor)) \
    ; toConstr x = Constr (dataTypeOf x) (show x) [] Prefix \
    ; dataTypeOf x = mkNoRepType (show (typeOf x)) \
    }

PRIMITIVE(Char)
PRIMITIVE(Double)
PRIMITIVE(Float)
PRIMITIVE(Integer)
PRIMITIVE(Int)
PRIMITIVE(Int8)
PRIMITIVE(Int16)
PRIMITIVE(Int32)
PRIMITIVE(Int64)
PRIMITIVE(Word)
PRIMITIVE(Word8)
PRIMITIVE(Word16)
PRIMITIVE(Word32)
PRIMITIVE(Word64)

deriving instance Data ()
deriving instance Data Bool
deriving instance Data Ordering
deriving instance Data a => Data [a]
deriving instance Data a => Data (Maybe a)
deriving instance Data a => Data (NonEmpty a)
deriving instance Data a => Data (Identity a)
deriving instance (Data a, Data b) => Data (Either a b)
deriving instance (Data a, Data b) => Data (a, b)
deriving instance (Data a, Data b, Data c) => Data (a, b, c)
deriving instance (Data a, Data b, Data c, Data d) => Data (a, b, c, d)
