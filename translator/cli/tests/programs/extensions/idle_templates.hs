{-# LANGUAGE CPP, DeriveLift, StandaloneDeriving, TemplateHaskellQuotes #-}
-- Instances that only splices would use.
import qualified Language.Haskell.TH.Lib as TH
import Language.Haskell.TH.Syntax (Lift (..), Q, unsafeCodeCoerce)

newtype Name = Name String
data Pair a = Pair a a deriving (Show, Lift)
data Flag = On | Off
deriving instance Lift Flag

instance Lift Name where
  lift (Name text) = TH.appE (TH.conE 'Name) [|text|]
#if MIN_VERSION_template_haskell(2,17,0)
  liftTyped = unsafeCodeCoerce . lift
#endif

class Monad m => Complaining m where complain :: String -> m ()
instance Complaining Q where complain = fail
instance Complaining IO where complain = putStrLn

main :: IO ()
main = complain (show (Pair 'a' 'b'))
