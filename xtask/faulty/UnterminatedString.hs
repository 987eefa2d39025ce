module UnterminatedString where

greeting :: String
greeting = "hello
