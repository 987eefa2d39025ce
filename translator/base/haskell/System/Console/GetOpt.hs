{-# LANGUAGE DeriveFunctor #-}

-- | Command lines in the style of GNU's getopt.
module System.Console.GetOpt (getOpt, getOpt', usageInfo, ArgOrder (..), OptDescr (..), ArgDescr (..)) where

import Data.List (intercalate, isPrefixOf)

-- | What to do with a word that is no option: stop there, set it aside, or make an option of it.
data ArgOrder a = RequireOrder | Permute | ReturnInOrder (String -> a)
  deriving (Functor)

-- | An option's letters, its long names, its argument and its explanation.
data OptDescr a = Option [Char] [String] (ArgDescr a) String
  deriving (Functor)

-- | The text is the argument's name in the help.
data ArgDescr a = NoArg a | ReqArg (String -> a) String | OptArg (Maybe String -> a) String
  deriving (Functor)

-- | A heading, and a table of the options.
usageInfo :: String -> [OptDescr a] -> String
usageInfo heading options = unlines (heading : map line rows)
  where
    rows = concatMap rowsOf options
    line (short, long, text) = "  " ++ padded [cell | (cell, _, _) <- rows] short ++ padded [cell | (_, cell, _) <- rows] long ++ text
    padded column cell = take (maximum (map length column) + 2) (cell ++ repeat ' ')

rowsOf :: OptDescr a -> [(String, String, String)]
rowsOf (Option letters names argument explanation) =
  zip3 (cells ['-' : letter : short | letter <- letters]) (cells ["--" ++ name ++ long | name <- names]) texts
  where
    cells spellings = intercalate ", " spellings : repeat ""
    texts = if null explanation then [""] else lines explanation
    (short, long) = case argument of
      NoArg _ -> ("", "")
      ReqArg _ name -> (' ' : name, '=' : name)
      OptArg _ name -> ("[" ++ name ++ "]", "[=" ++ name ++ "]")

-- | The options, the other words, and the errors.
getOpt :: ArgOrder a -> [OptDescr a] -> [String] -> ([a], [String], [String])
getOpt order options arguments = (values, operands, faults ++ ["unrecognized option `" ++ word ++ "'\n" | word <- unknown])
  where
    (values, operands, unknown, faults) = getOpt' order options arguments

-- | The options, the other words, the unknown options, and the errors.
getOpt' :: ArgOrder a -> [OptDescr a] -> [String] -> ([a], [String], [String], [String])
getOpt' order options arguments =
  ([x | Value x <- found], [word | Operand word <- found], [word | Unknown word <- found], [text | Fault text <- found])
  where
    found = scan order options arguments

data Finding a = Value a | Operand String | Unknown String | Fault String

scan :: ArgOrder a -> [OptDescr a] -> [String] -> [Finding a]
scan order options = go
  where
    go [] = []
    go ("--" : rest) = map operand rest
    go (word@('-' : '-' : text) : rest) = case (if null exact then named (name `isPrefixOf`) else exact, attached) of
      ([Option _ _ (NoArg _) _], _ : _) -> Fault ("option `--" ++ name ++ "' doesn't allow an argument\n") : go rest
      (fitting, _) -> option word ("--" ++ name) fitting (if null attached then Nothing else Just (drop 1 attached)) rest rest
      where
        (name, attached) = break (== '=') text
        named fits = [each | each@(Option _ names _ _) <- options, any fits names]
        exact = named (== name)
    go (('-' : letter : more) : rest) =
      option ['-', letter] ['-', letter] fitting (if null more then Nothing else Just more) rest (['-' : more | not (null more)] ++ rest)
      where
        fitting = [each | each@(Option letters _ _ _) <- options, own <- letters, own == letter]
    go (word : rest) = case order of
      RequireOrder -> map Operand (word : rest)
      _ -> operand word : go rest

    operand word = case order of
      ReturnInOrder wrap -> Value (wrap word)
      _ -> Operand word

    -- What is `unread` also has the letters that follow this one in its word.
    option word name fitting attached rest unread = case fitting of
      [] -> Unknown word : go unread
      [Option _ _ (NoArg x) _] -> Value x : go unread
      [Option _ _ (OptArg make _) _] -> Value (make attached) : go rest
      [Option _ _ (ReqArg make what) _] -> case maybe rest (: rest) attached of
        text : later -> Value (make text) : go later
        [] -> [Fault ("option `" ++ name ++ "' requires an argument " ++ what ++ "\n")]
      _ -> Fault (usageInfo ("option `" ++ name ++ "' is ambiguous; could be one of:") fitting) : go rest
