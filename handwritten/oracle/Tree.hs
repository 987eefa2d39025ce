{-# LANGUAGE ImplicitPrelude #-}

-- | Words and parenthesized lists: the outer syntax of Core files.
module Tree (Tree (..), form, parseTrees, render) where

import Data.Char (isSpace)

data Tree = Word String | List [Tree]

form :: String -> [Tree] -> Tree
form keyword items = List (Word keyword : items)

-- | The input comes from the checks, so it is well formed and has no comments.
parseTrees :: String -> [Tree]
parseTrees = fst . items []
  where
    items found text = case dropWhile isSpace text of
      "" -> (reverse found, "")
      ')' : rest -> (reverse found, rest)
      '(' : rest -> case items [] rest of (inner, after) -> items (List inner : found) after
      rest -> case break (\c -> isSpace c || c `elem` "()") rest of (word, after) -> items (Word word : found) after

render :: Tree -> ShowS
render (Word word) = showString word
render (List []) = showString "()"
render (List (first : rest)) = showChar '(' . render first . foldr (\item more -> showChar ' ' . render item . more) (showChar ')') rest
