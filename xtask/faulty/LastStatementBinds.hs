module LastStatementBinds where

main :: IO ()
main = do
  line <- getLine
