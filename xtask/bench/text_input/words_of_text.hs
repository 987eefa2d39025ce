import qualified Data.Text as Text
import qualified Data.Text.IO as Text
import System.Environment (getArgs)

main :: IO ()
main = getArgs >>= mapM_ (\path -> Text.readFile path >>= print . length . Text.words)
