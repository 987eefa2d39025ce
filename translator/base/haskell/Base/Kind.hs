-- | The kinds at which a type constructor is used, worked out from the kinds of its arguments.
--
-- The translator spells a kind in words, with @>@ before the two sides of an arrow, an at sign before those of an
-- application, a module and a slash before a name, and numbered variables: @> 0 *@ is the kind of @Proxy@.
-- More kinds may follow, which say what the variables stand for.
module Base.Kind (Kind (..), applyKind, expecting, readKind, spellKind, fixVariables, variables, homeAndName) where

import Base.Primitive.Integral (integerFromDigits)
import GHC.Unicode (isDigit)

data Kind = Named String | Variable Integer | Arrow Kind Kind | Applied Kind Kind

instance Show Kind where
  showsPrec precedence (Arrow from to) = showParen (precedence > 8) (showsPrec 9 from . showString " -> " . showsPrec 8 to)
  showsPrec precedence (Applied function argument) = case (function, show function) of
    (_, "[]") -> showChar '[' . shows argument . showChar ']'
    (Applied pair first, _) | show pair == "(,)" -> showParen True (showsPrec 10 first . showChar ',' . showsPrec 10 argument)
    (_, text) -> showParen (precedence > 9) (showString text . showChar ' ' . showsPrec 10 argument)
  showsPrec _ (Named word) = showString (snd (homeAndName word))
  showsPrec _ (Variable _) = showChar '*'

-- | For a spelled kind and the kinds of some arguments: what each of its variables stands for, and the kind of the
-- application.
applyKind :: String -> [Kind] -> ([Kind], Kind)
applyKind spelled arguments = (map (substituted . Variable) [0 .. variables whole - 1], substituted result)
  where
    (whole, fixed) = parse (words spelled)
    (bindings, result) = foldl pass (numbered 0 fixed, whole) arguments
    numbered _ [] = []
    numbered number text = let (kind, rest) = parse text in (number, kind) : numbered (number + 1) rest
    pass (known, Arrow from to) argument = (known ++ match from argument, to)
    pass other _ = other
    substituted (Variable number) = maybe (Named "*") id (lookup number bindings)
    substituted (Arrow from to) = Arrow (substituted from) (substituted to)
    substituted (Applied function argument) = Applied (substituted function) (substituted argument)
    substituted named = named

-- | A spelled kind again, with the variables fixed that the kind of its application to some arguments decides.
expecting :: Kind -> String -> [Kind] -> String
expecting expected spelled arguments = fixVariables (zipWith decided [0 ..] (fst (applyKind spelled arguments))) spelled
  where
    decided number kind = maybe kind id (lookup number (match (foldl result (readKind spelled) arguments) expected))
    result (Arrow _ to) _ = to
    result other _ = other

homeAndName :: String -> (String, String)
homeAndName word = case break (== '/') word of
  (home, _ : name) -> (home, name)
  _ -> ("", word)

readKind :: String -> Kind
readKind spelled = fst (parse (words spelled))

spellKind :: Kind -> String
spellKind (Named name) = name
spellKind (Variable number) = show number
spellKind (Arrow from to) = unwords [">", spellKind from, spellKind to]
spellKind (Applied function argument) = unwords ["@", spellKind function, spellKind argument]

-- | A spelled kind, followed by what its variables stand for.
fixVariables :: [Kind] -> String -> String
fixVariables kinds spelled = unwords (map spellKind (readKind spelled : kinds))

parse :: [String] -> (Kind, [String])
parse (word : sides) | word == ">" || word == "@" =
  let {(left, later) = parse sides; (right, rest) = parse later} in ((if word == ">" then Arrow else Applied) left right, rest)
parse (word : rest) = (if all isDigit word then Variable (integerFromDigits 10 word) else Named word, rest)
parse [] = (Named "*", [])

variables :: Kind -> Integer
variables (Variable number) = number + 1
variables (Arrow from to) = max (variables from) (variables to)
variables (Applied function argument) = max (variables function) (variables argument)
variables (Named _) = 0

match :: Kind -> Kind -> [(Integer, Kind)]
match (Variable number) actual = [(number, actual)]
match (Arrow a b) (Arrow c d) = match a c ++ match b d
match (Applied a b) (Applied c d) = match a c ++ match b d
match _ _ = []
