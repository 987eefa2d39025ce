import Control.Exception

report :: () -> IO ()
report x = try (evaluate x) >>= either (\e -> print (e :: SomeException)) return

main :: IO ()
main = do
{-# LINE 50 "Grammar.y" #-}
  report (error "in a grammar")
# 7 "Tokens.x"
  report (case "" of [_] -> ())
