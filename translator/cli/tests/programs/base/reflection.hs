{-# LANGUAGE DataKinds, DeriveDataTypeable, GADTs, PolyKinds, RankNTypes, ScopedTypeVariables, TypeApplications #-}
import qualified Control.Category as Category
import Data.Data (Data (dataCast1, dataCast2))
import Data.Dynamic
import Data.Functor.Const
import Data.Kind
import Data.Monoid (Sum (..))
import Data.Proxy
import Data.Type.Coercion
import qualified Data.Typeable as Plain
import Foreign (castPtr, peek, with)
import GHC.Exts (RuntimeRep (..), VecCount (..), VecElem (..))
import GHC.Fingerprint
import Type.Reflection
import Type.Reflection.Unsafe

describe :: TypeRep a -> a -> String
describe rep x
  | Just HRefl <- rep `eqTypeRep` typeRep @Int = "int " ++ show (x + 1)
  | App list element <- rep, Just HRefl <- list `eqTypeRep` typeRep @[] = unwords (map (describe element) x)
  | Fun from to <- rep, Just HRefl <- from `eqTypeRep` typeRep @Int, Just HRefl <- typeRepKind to `eqTypeRep` typeRep @Type =
      "at 7: " ++ describe to (x 7)
  | Con constructor <- rep = "some " ++ tyConName constructor
  | otherwise = withTypeable rep (show (Plain.typeOf [x]))

rebuild :: SomeTypeRep -> SomeTypeRep
rebuild (SomeTypeRep (Fun from to)) = SomeTypeRep (Fun from to)
rebuild (SomeTypeRep (Con' c kinds)) = SomeTypeRep (mkTrCon copy kinds :: TypeRep ())
  where copy = mkTyCon (tyConPackage c) (tyConModule c) (tyConName c) (tyConKindArgs c) (tyConKindRep c)
rebuild (SomeTypeRep (App f x)) = SomeTypeRep (mkTrApp f x)

kinds :: TypeRep a -> [String]
kinds rep = show (typeRepKind rep) : case rep of {App f _ -> kinds f; _ -> []}

data Tagged a = Tagged Int deriving Data

data Colour = Red

main :: IO ()
main = do
  mapM_ (\(Dynamic rep x) -> putStrLn (describe rep x))
    [toDyn (1 :: Int), toDyn [[2, 3 :: Int]], toDyn (\n -> [n, n :: Int]), toDyn Red, toDyn (Just 'x')]
  print (fromDynamic (Dynamic (typeRep @(Bool -> Bool)) not `dynApp` toDyn True) :: Maybe Bool)
  let reps = [SomeTypeRep (typeRep @Colour), someTypeRep (Proxy @(Either Int)), Plain.typeOf not, dynTypeRep (toDyn "")]
  print (reps, map rebuild reps == reps, map someTypeRepTyCon reps, Plain.typeOf (head reps))
  mapM_ print [kinds (typeRep @(Either Int Bool)), kinds (typeRep @(Proxy Maybe)), kinds (typeRep @3), kinds (typeRep @Eq)]
  print (splitApps (typeOf (Just ())), typeRep @Type, typeRepKind (typeRep @Int) == typeRep @Type)
  let colour = typeRepTyCon (typeRep @Colour)
  print (tyConPackage colour, tyConModule colour, tyConFingerprint colour, tyConKindRep (typeRepTyCon (typeRep @Maybe)))
  print (typeRepFingerprint (typeOf "") == someTypeRepFingerprint (last reps), [minBound .. maxBound :: VecCount])
  print (TupleRep [VecRep Vec2 Int8ElemRep, LiftedRep], tyConKindArgs (typeRepTyCon (typeRep @(Proxy Int))))
  print [fingerprint0, fingerprintString "", fingerprintString ['a' .. '\1000'], fingerprintFingerprints [Fingerprint 1 2]]
  let wrap = Coercion :: Coercion [Int] [Sum Int]
  print (coerceWith wrap [1], coerceWith (sym wrap Category.. wrap) [2], wrap, read "Coercion" == wrap)
  let named :: Const String (Tagged d); named = Const "tagged"
  print (dataCast1 named :: Maybe (Const String (Tagged Int)), dataCast1 named :: Maybe (Const String [Int]))
  print (dataCast2 (Const 2 :: Const Int (d, e)) :: Maybe (Const Int (Char, Bool)))
  with (Fingerprint 1 2) (\pointer -> (,) <$> peek pointer <*> fingerprintData (castPtr pointer) 16) >>= print
  print (typeRep @'[1, 2], typeRep @'[ 'Just 1, 'Nothing], case typeRep @'[ 'True] of App _ rest -> show (typeRepKind rest))
