-- Construction with named fields, some missing, and selection from the wrong constructor.
import Control.Exception

data Shape = Circle { name :: String, radius :: Int } | Square { name :: String, side :: Int } deriving Show

main :: IO ()
main = do
  let partial = Circle { radius = 2 }
  print (radius partial, partial { name = "named" })
  missing <- try (evaluate (name partial))
  putStrLn (either (\(RecConError _) -> "missing field") id missing)
  wrong <- try (evaluate (side partial))
  putStrLn (either (\(RecSelError message) -> message) show wrong)
