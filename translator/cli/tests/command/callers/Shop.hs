{-# LANGUAGE ExistentialQuantification #-}

-- | Mentions [links] and <tags>, as Haddock does. See http://example.org.
module Shop where

import Data.ByteString (ByteString)
import qualified Data.ByteString as Bytes
import Data.Map (Map)
import qualified Data.Map as Map
import Data.Set (Set)
import Data.Text (Text)
import qualified Data.Text as Text
import Data.Word (Word8)

data Size = Small | Large deriving (Eq, Ord, Show)

data Item
  = Shirt {name :: String, size :: Size, max :: Integer}
  | Gift {name :: String, card :: Maybe Text}
  deriving (Eq, Show)

data Basket a = Basket {contents :: [a], prices :: Map String (Double, Word8), tags :: Set Int}

-- | Equal whatever their case.
newtype Code = Code {letters :: Text}

instance Eq Code where
  Code a == Code b = Text.toLower a == Text.toLower b

instance Show Code where
  show (Code text) = '#' : Text.unpack text

-- | These have the names of Rust's own.
data Option = Some Int | None deriving (Eq, Ord, Show)

data Hidden = forall a. Hidden {secret :: a, describe :: Int -> Int}

largest :: Ord a => [a] -> Maybe a
largest [] = Nothing
largest items = Just (maximum items)

total :: Num a => [a] -> a
total = sum

twice :: Monad m => m a -> m a
twice action = action >> action

count :: [String] -> Map String Int
count words = Map.fromListWith (+) [(word, 1) | word <- words]

divide :: Int -> Int -> Either String (Int, Bool)
divide _ 0 = Left "by zero"
divide a b = Right (div a b, mod a b == 0)

mirror :: ByteString -> ByteString
mirror = Bytes.reverse

greet :: String -> IO Int
greet "" = ioError (userError "nobody")
greet who = putStrLn ("Hello, " ++ who) >> return (length who)
