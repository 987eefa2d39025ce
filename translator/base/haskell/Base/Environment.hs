{-# LANGUAGE MagicHash #-}

-- | The variables of the environment. The runtime keeps its own copy, which the program may replace.
module Base.Environment (variables, replaceVariable) where

import Base.Runtime
import GHC.IO

foreign import prim "process::environment" environment :: State# RealWorld -> Outcome [(String, String)]
foreign import prim "process::set_environment" setEnvironment :: [(String, String)] -> Outcome ()

variables :: IO [(String, String)]
variables = IO environment

-- | Gives a variable one value, or none.
replaceVariable :: String -> [String] -> IO ()
replaceVariable name values = do
  others <- fmap (filter ((/= name) . fst)) variables
  IO (\_ -> setEnvironment (others ++ zip [name] values))
