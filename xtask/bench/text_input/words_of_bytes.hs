import qualified Data.ByteString.Char8 as Bytes
import System.Environment (getArgs)

main :: IO ()
main = getArgs >>= mapM_ (\path -> Bytes.readFile path >>= print . length . Bytes.words)
