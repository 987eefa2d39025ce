{-# LANGUAGE RebindableSyntax #-}
-- A literal pattern uses the (==) and the negate that are in scope.
import Prelude hiding (negate, (==))

(==) :: String -> Integer -> Bool
text == size = toInteger (length text) >= size

negate :: Integer -> Integer
negate n = n - 1

describe :: String -> String
describe 3 = "at least three"
describe (-2) = "at least one"
describe _ = "empty"

main :: IO ()
main = mapM_ (putStrLn . describe) ["four", "a", ""]
