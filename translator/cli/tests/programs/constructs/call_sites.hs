import Control.Exception

-- The folder of the file depends on how GHC is called.
report :: a -> IO ()
report x = (evaluate x >> pure ()) `catch` \e@(ErrorCall message) -> print (message, map (map base . words) (lines (show e)))
  where
    base = reverse . takeWhile (/= '/') . reverse

main :: IO ()
main = do
  report (error "direct")
  report (head (map error ["passed"]))
  report undefined
  report (errorWithoutStackTrace "bare")
