-- | The kinds at which a type constructor is used, worked out from the kinds of its arguments.
module Base.Kind (Kind, applyKind) where

import Base.Primitive.Integral (integerFromDigits)
import GHC.Unicode (isDigit)

data Kind = Named String | Variable Integer | Arrow Kind Kind

instance Show Kind where
  showsPrec precedence (Arrow from to) = showParen (precedence > 8) (showsPrec 9 from . showString " -> " . showsPrec 8 to)
  showsPrec _ (Named name) = showString name
  showsPrec _ (Variable _) = showChar '*'

-- | For a kind as the translator spells it, such as @> 0 *@, and the kinds of some arguments: what each of its
-- variables stands for, and the kind of the application.
applyKind :: String -> [Kind] -> ([Kind], Kind)
applyKind spelled arguments = (map (substituted . Variable) [0 .. variables whole - 1], substituted result)
  where
    whole = fst (parse (words spelled))
    (bindings, result) = foldl pass ([], whole) arguments
    pass (known, Arrow from to) argument = (known ++ match from argument, to)
    pass other _ = other
    substituted (Variable number) = maybe (Named "*") id (lookup number bindings)
    substituted (Arrow from to) = Arrow (substituted from) (substituted to)
    substituted named = named

parse :: [String] -> (Kind, [String])
parse (">" : sides) = let {(from, later) = parse sides; (to, rest) = parse later} in (Arrow from to, rest)
parse (word : rest) = (if all isDigit word then Variable (integerFromDigits 10 word) else Named word, rest)
parse [] = (Named "*", [])

variables :: Kind -> Integer
variables (Variable number) = number + 1
variables (Arrow from to) = max (variables from) (variables to)
variables (Named _) = 0

match :: Kind -> Kind -> [(Integer, Kind)]
match (Variable number) actual = [(number, actual)]
match (Arrow a b) (Arrow c d) = match a c ++ match b d
match _ _ = []
