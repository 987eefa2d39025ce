-- packages: aeson text bytestring containers scientific vector
{-# LANGUAGE DeriveAnyClass, DeriveGeneric, OverloadedStrings #-}
import Data.Aeson
import qualified Data.Aeson.Key as Key
import qualified Data.Aeson.KeyMap as KeyMap
import Data.Aeson.Text (encodeToLazyText)
import Data.Aeson.Types (parseEither, parseMaybe)
import qualified Data.ByteString.Lazy.Char8 as Lazy
import qualified Data.Map as Map
import Data.Scientific (Scientific, toBoundedInteger)
import Data.Text (Text)
import qualified Data.Vector as Vector
import GHC.Generics (Generic)

data Shape = Circle { radius :: Double } | Box { width, height :: Int } | Dot
  deriving (Eq, Show, Generic, FromJSON, ToJSON)

data Colour = Red | Green deriving (Eq, Show, Generic, FromJSON, ToJSON)

data Drawing = Drawing { drawingTitle :: Text, drawingShapes :: [Shape], drawingInkColour :: Maybe Colour }
  deriving (Eq, Show, Generic)

options :: Options
options = defaultOptions { fieldLabelModifier = camelTo2 '_' . drop 7, omitNothingFields = True }

instance FromJSON Drawing where parseJSON = genericParseJSON options
instance ToJSON Drawing where
  toJSON = genericToJSON options
  toEncoding = genericToEncoding options

data Account = Account Text Integer [Bool] deriving Show

instance FromJSON Account where
  parseJSON = withObject "Account" $ \o -> Account <$> o .: "name" <*> o .: "balance" <*> o .:? "flags" .!= []

instance ToJSON Account where
  toJSON (Account name balance flags) = object ["name" .= name, "balance" .= balance, "flags" .= flags]

depth :: Value -> Int
depth (Object members) = 1 + foldr (max . depth) 0 members
depth (Array elements) = 1 + Vector.foldl' (\deepest -> max deepest . depth) 0 elements
depth _ = 0

main :: IO ()
main = do
  let drawing = Drawing "caf\233 \"\128512\"\n" [Circle 1.5e-3, Box 2 3, Dot] (Just Green)
  print (encode drawing)
  print (encodeToLazyText drawing { drawingInkColour = Nothing })
  print (decode (encode drawing) == Just drawing, fromJSON (toJSON drawing) == Success drawing)
  mapM_ (\text -> print (eitherDecode text :: Either String Drawing))
    [ "{\"title\": \"\\u00e9\\ud83d\\ude00\", \"shapes\": [{\"tag\": \"Dot\"}]}"
    , "{\"title\": \"a\", \"shapes\": [{\"tag\": \"Box\", \"width\": 1.5, \"height\": 2}]}"
    , "{\"title\": \"a\", \"shapes\": [{\"tag\": \"Line\"}]}"
    , "{\"title\": \"a\", \"shapes\": [], \"ink_colour\": \"Blue\"}"
    , "{\"title\": \"a\" \"shapes\"}"
    , "[1, 2" ]
  print (eitherDecodeStrict "{\"name\": \"n\", \"balance\": 123456789012345678901234567890}" :: Either String Account)
  Lazy.putStrLn (encode [Account "m" (-5) [True, False]])
  Lazy.putStrLn (encode (Map.fromList [(1 :: Int, ('x', 0.1 :: Double)), (2, ('y', 1 / 0))], Left 1e21 :: Either Float ()))
  print (decode "{\"1\": [1, null], \"20\": []}" :: Maybe (Map.Map Int [Maybe Word]))
  Just value@(Object members) <- return (decode "{\"b\": [1e2, -0.25, [[true]]], \"a\": {\"c\": null}}")
  print (value, depth value, map Key.toString (KeyMap.keys members))
  print (parseMaybe (.: "b") members :: Maybe (Scientific, Double, [[Bool]]))
  print (parseEither (\o -> o .: "a" >>= (.: "c")) members :: Either String Int)
  print (toBoundedInteger =<< decode "12.50e2" :: Maybe Int)
  print (sum <$> (decode (encode [1 .. 20000 :: Int]) :: Maybe [Int]))
