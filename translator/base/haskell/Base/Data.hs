{-# LANGUAGE CPP, DeriveDataTypeable, GADTs, RankNTypes, TypeOperators, StandaloneDeriving #-}

-- | Data.Data, and what derived instances call.
module Base.Data where

import Data.Functor.Const
import Data.Functor.Identity
import Data.Int
import Data.List (find)
import Data.List.NonEmpty (NonEmpty (..))
import Data.Ratio
import Data.Typeable
import Data.Word
import Foreign.Ptr (IntPtr (..), Ptr, WordPtr (..))
import Foreign.ForeignPtr (ForeignPtr)
import GHC.Arr (Array, bounds, elems, listArray)
import GHC.Base (MonadPlus (..), dataToTag)
import GHC.Ix (Ix)
import GHC.Tuple (Solo (..))
import Numeric.Natural (Natural)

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

  -- | Changes each child that it can, and fails if that is none.
  gmapMp :: MonadPlus m => (forall d. Data d => d -> m d) -> a -> m a
  gmapMp f x = changeSome True f x

  -- | Changes the first child that it can.
  gmapMo :: MonadPlus m => (forall d. Data d => d -> m d) -> a -> m a
  gmapMo f x = changeSome False f x

-- | A result, and whether a child has been changed on the way to it.
newtype Changing m a = Changing (m (a, Bool))

changeSome :: (MonadPlus m, Data a) => Bool -> (forall d. Data d => d -> m d) -> a -> m a
changeSome goesOn f x = case gfoldl (changeChild goesOn f) (\make -> Changing (return (make, False))) x of
  Changing action -> action >>= \(result, isChanged) -> if isChanged then return result else mzero

changeChild :: (MonadPlus m, Data d) => Bool -> (d -> m d) -> Changing m (d -> b) -> d -> Changing m b
changeChild goesOn f (Changing earlier) child = Changing $ earlier >>= \(make, isChanged) ->
  let kept = return (make child, isChanged)
   in if isChanged && not goesOn then kept else (f child >>= \new -> return (make new, True)) `mplus` kept

data DataType = DataType {dataTypeName :: String, dataTypeRep :: DataRep}

instance Show DataType where
  showsPrec precedence (DataType name rep) = showParen (precedence > 10) $
    showString "DataType {tycon = " . shows name . showString ", datarep = " . shows rep . showChar '}'

data DataRep = AlgRep [Constr] | IntRep | FloatRep | CharRep | NoRep
  deriving (Eq, Show)

data Constr = Constr
  {constrType :: DataType, showConstr :: String, constrFields :: [String], constrFixity :: Fixity, constrRep :: ConstrRep}

data ConstrRep = AlgConstr ConIndex | IntConstr Integer | FloatConstr Rational | CharConstr Char
  deriving (Eq, Show)

type ConIndex = Int

data Fixity = Prefix | Infix
  deriving (Eq, Show)

instance Eq Constr where
  x == y = constrRep x == constrRep y

instance Show Constr where
  show = showConstr

mkDataType :: String -> [Constr] -> DataType
mkDataType name constructors = DataType name (AlgRep constructors)

mkNoRepType, mkIntType, mkFloatType, mkCharType :: String -> DataType
mkNoRepType name = DataType name NoRep
mkIntType name = DataType name IntRep
mkFloatType name = DataType name FloatRep
mkCharType name = DataType name CharRep

mkConstr :: DataType -> String -> [String] -> Fixity -> Constr
mkConstr dataType name fields fixity = Constr dataType name fields fixity (AlgConstr position)
  where
    position = head [index | (index, other) <- zip [1 ..] (dataTypeConstrs dataType), showConstr other == name]

mkIntegralConstr :: (Integral a, Show a) => DataType -> a -> Constr
mkIntegralConstr dataType x = literal "mkIntegralConstr" "an Integral" IntRep dataType (show x) (IntConstr (toInteger x))

mkRealConstr :: (Real a, Show a) => DataType -> a -> Constr
mkRealConstr dataType x = literal "mkRealConstr" "a Real" FloatRep dataType (show x) (FloatConstr (toRational x))

mkCharConstr :: DataType -> Char -> Constr
mkCharConstr dataType c = literal "mkCharConstr" "an Char" CharRep dataType (show c) (CharConstr c)

-- | Each value of a primitive type is a constructor of its own.
literal :: String -> String -> DataRep -> DataType -> String -> ConstrRep -> Constr
literal function sort wanted dataType text rep
  | dataTypeRep dataType == wanted = Constr dataType text (absent "constrFields") (absent "constrFixity") rep
  | otherwise = unsupported function sort dataType
  where
    absent :: String -> a
    absent name = errorWithoutStackTrace ("Data.Data." ++ name)

unsupported :: String -> String -> DataType -> a
unsupported function sort dataType = errorWithoutStackTrace $
  "Data.Data." ++ function ++ " is not supported for " ++ dataTypeName dataType ++ ", as it is not " ++ sort ++ " data type."

dataTypeConstrs :: DataType -> [Constr]
dataTypeConstrs dataType = constructorsFor "dataTypeConstrs" dataType

constructorsFor :: String -> DataType -> [Constr]
constructorsFor _ (DataType _ (AlgRep constructors)) = constructors
constructorsFor function dataType = unsupported function "an algebraic" dataType

-- | The position of a constructor, counted from 1.
constrIndex :: Constr -> ConIndex
constrIndex constructor = case constrRep constructor of
  AlgConstr index -> index
  _ -> unsupported "constrIndex" "an algebraic" (constrType constructor)

indexConstr :: DataType -> ConIndex -> Constr
indexConstr dataType index = constructorsFor "indexConstr" dataType !! (index - 1)

maxConstrIndex :: DataType -> ConIndex
maxConstrIndex dataType = length (constructorsFor "maxConstrIndex" dataType)

isAlgType, isNorepType :: DataType -> Bool
isAlgType dataType = case dataTypeRep dataType of {AlgRep _ -> True; _ -> False}
isNorepType dataType = dataTypeRep dataType == NoRep

repConstr :: DataType -> ConstrRep -> Constr
repConstr dataType rep = case (dataTypeRep dataType, rep) of
  (AlgRep _, AlgConstr index) -> indexConstr dataType index
  (IntRep, IntConstr n) -> mkIntegralConstr dataType n
  (FloatRep, FloatConstr r) -> mkRealConstr dataType r
  (CharRep, CharConstr c) -> mkCharConstr dataType c
  _ -> errorWithoutStackTrace "Data.Data.repConstr: The given ConstrRep does not fit to the given DataType."

readConstr :: DataType -> String -> Maybe Constr
readConstr dataType name = case dataTypeRep dataType of
  AlgRep constructors -> find ((== name) . showConstr) constructors
  IntRep -> parsed IntConstr
  FloatRep -> parsed (\x -> FloatConstr (toRational (x :: Double)))
  CharRep -> parsed CharConstr
  NoRep -> Nothing
  where
    parsed :: Read a => (a -> ConstrRep) -> Maybe Constr
    parsed rep = case reads name of
      [(x, "")] -> Just (literal "" "" (dataTypeRep dataType) dataType name (rep x))
      _ -> Nothing

-- | The parts of a qualified name.
tyconUQname, tyconModule :: String -> String
tyconUQname name = reverse (takeWhile (/= '.') (reverse name))
tyconModule name = reverse (drop 1 (dropWhile (/= '.') (reverse name)))

fromConstr :: Data a => Constr -> a
fromConstr = fromConstrB (error "Data.Data.fromConstr")

fromConstrB :: Data a => (forall d. Data d => d) -> Constr -> a
fromConstrB child constructor = runIdentity (fromConstrM (Identity child) constructor)

fromConstrM :: (Monad m, Data a) => (forall d. Data d => m d) -> Constr -> m a
fromConstrM child = gunfold (\make -> make <*> child) return

-- | From the name of each constructor, with an operator in parentheses, and its fields.
derivedDataType :: String -> [(String, [String], Bool)] -> DataType
derivedDataType name constructors = dataType
  where
    dataType = mkDataType (if name == "[]" then "Prelude.[]" else name) (zipWith describe [1 ..] constructors)
    describe index (text, fields, _) = case text of
      '(' : operator@(':' : _) -> Constr dataType (if text == "(:)" then text else init operator) fields Infix (AlgConstr index)
      _ -> Constr dataType text fields Prefix (AlgConstr index)

-- | A newtype has the tag of its field, so a sole constructor is not looked at.
derivedToConstr :: Data a => a -> Constr
derivedToConstr x = case dataTypeConstrs (dataTypeOf x) of
  [only] -> only
  several -> several !! dataToTag x

#define PRIMITIVE(T, MODULE, TYPE, CONSTRUCTOR, REP, CONVERT) instance Data T where \
    { gunfold _ start constructor = case constrRep constructor of { REP x -> start (CONVERT x); _ -> misfit "T" constructor } \
    ; toConstr x = CONSTRUCTOR (dataTypeOf x) x \
    ; dataTypeOf _ = TYPE "MODULE.T" \
    }
#define WHOLE(T, MODULE) PRIMITIVE(T,MODULE,mkIntType,mkIntegralConstr,IntConstr,fromInteger)

PRIMITIVE(Char,Prelude,mkCharType,mkCharConstr,CharConstr,id)
PRIMITIVE(Double,Prelude,mkFloatType,mkRealConstr,FloatConstr,fromRational)
PRIMITIVE(Float,Prelude,mkFloatType,mkRealConstr,FloatConstr,fromRational)
WHOLE(Integer,Prelude)
WHOLE(Natural,Numeric.Natural)
WHOLE(Int,Prelude)
WHOLE(Int8,Data.Int)
WHOLE(Int16,Data.Int)
WHOLE(Int32,Data.Int)
WHOLE(Int64,Data.Int)
WHOLE(Word,Data.Word)
WHOLE(Word8,Data.Word)
WHOLE(Word16,Data.Word)
WHOLE(Word32,Data.Word)
WHOLE(Word64,Data.Word)

misfit :: String -> Constr -> a
misfit name constructor =
  errorWithoutStackTrace ("Data.Data.gunfold: Constructor " ++ show constructor ++ " is not of type " ++ name ++ ".")

instance (Data a, Integral a) => Data (Ratio a) where
  gfoldl step start r = start (%) `step` numerator r `step` denominator r
  gunfold step start _ = step (step (start (%)))
  toConstr = derivedToConstr
  dataTypeOf _ = derivedDataType "GHC.Real.Ratio" [("(:%)", [], True)]

instance (Data i, Data e, Ix i) => Data (Array i e) where
  gfoldl step start table = start (listArray (bounds table)) `step` elems table
  gunfold _ _ _ = errorWithoutStackTrace "Data.Data.gunfold(Array)"
  toConstr _ = errorWithoutStackTrace "Data.Data.toConstr(Array)"
  dataTypeOf _ = mkNoRepType "Data.Array.Array"
  dataCast2 f = gcast2 f

instance Data a => Data (Ptr a) where
  gunfold _ _ _ = errorWithoutStackTrace "Data.Data.gunfold(Ptr)"
  toConstr _ = errorWithoutStackTrace "Data.Data.toConstr(Ptr)"
  dataTypeOf _ = mkNoRepType "GHC.Ptr.Ptr"
  dataCast1 f = gcast1 f

instance Data a => Data (ForeignPtr a) where
  gunfold _ _ _ = errorWithoutStackTrace "Data.Data.gunfold(ForeignPtr)"
  toConstr _ = errorWithoutStackTrace "Data.Data.toConstr(ForeignPtr)"
  dataTypeOf _ = mkNoRepType "GHC.ForeignPtr.ForeignPtr"
  dataCast1 f = gcast1 f

instance (a ~ b, Data a, Typeable b) => Data (a :~: b) where
  gunfold _ start _ = start Refl
  toConstr = derivedToConstr
  dataTypeOf _ = derivedDataType ":~:" [("Refl", [], False)]

instance (a ~ b, Typeable a, Typeable b) => Data (a :~~: b) where
  gunfold _ start _ = start HRefl
  toConstr = derivedToConstr
  dataTypeOf _ = derivedDataType ":~~:" [("HRefl", [], False)]

deriving instance Data t => Data (Proxy t)
deriving instance Data ()
deriving instance Data Bool
deriving instance Data IntPtr
deriving instance Data WordPtr
deriving instance Data Ordering
deriving instance Data a => Data [a]
deriving instance Data a => Data (Maybe a)
deriving instance Data a => Data (NonEmpty a)
deriving instance Data a => Data (Identity a)
deriving instance (Data a, Data b) => Data (Either a b)
deriving instance (Data a, Data b) => Data (a, b)
deriving instance (Data a, Data b, Data c) => Data (a, b, c)
deriving instance (Data a, Data b, Data c, Data d) => Data (a, b, c, d)
deriving instance (Data a, Data b, Data c, Data d, Data e) => Data (a, b, c, d, e)
deriving instance (Data a, Data b, Data c, Data d, Data e, Data f) => Data (a, b, c, d, e, f)
deriving instance (Data a, Data b, Data c, Data d, Data e, Data f, Data g) => Data (a, b, c, d, e, f, g)

deriving instance Data a => Data (Solo a)
