-- | MD5 digests.
module GHC.Fingerprint
  ( Fingerprint (..), fingerprint0, fingerprintData, fingerprintFingerprints, fingerprintString, getFileHash
  ) where

import Data.Bits (shiftR)
import Data.Word (Word8)
import Foreign.Marshal.Array (peekArray)
import Foreign.Ptr (Ptr)
import GHC.Fingerprint.Type
import System.IO (IOMode (ReadMode), hGetContents, withBinaryFile)

foreign import prim "fingerprint::md5" md5 :: [Word] -> (Word, Word)

-- | Only the lowest byte of each word counts.
ofBytes :: [Word] -> Fingerprint
ofBytes bytes = case md5 bytes of (high, low) -> Fingerprint (fromIntegral high) (fromIntegral low)

-- | The highest first.
bytesOf :: Integral a => Int -> a -> [Word]
bytesOf count number = [fromIntegral number `shiftR` (8 * place) | place <- [count - 1, count - 2 .. 0]]

fingerprint0 :: Fingerprint
fingerprint0 = Fingerprint 0 0

fingerprintData :: Ptr Word8 -> Int -> IO Fingerprint
fingerprintData start size = peekArray size start >>= \bytes -> return $! ofBytes (map fromIntegral bytes)

fingerprintFingerprints :: [Fingerprint] -> Fingerprint
fingerprintFingerprints parts = ofBytes (concat [bytesOf 8 high ++ bytesOf 8 low | Fingerprint high low <- parts])

fingerprintString :: String -> Fingerprint
fingerprintString text = ofBytes (concatMap (bytesOf 4 . fromEnum) text)

getFileHash :: FilePath -> IO Fingerprint
getFileHash path = withBinaryFile path ReadMode $ \handle -> do
  bytes <- hGetContents handle
  return $! ofBytes (map (fromIntegral . fromEnum) bytes)
