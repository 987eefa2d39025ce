{-# LANGUAGE RankNTypes #-}

-- | Parsers that follow all alternatives at once, after Claessen's "Parallel Parsing Processes" (2004).
module Text.ParserCombinators.ReadP
  ( ReadP, ReadS, get, look, (+++), (<++), gather, pfail, eof, satisfy, char, string, munch, munch1, skipSpaces
  , choice, count, between, option, optional, many, many1, skipMany, skipMany1, sepBy, sepBy1, endBy, endBy1
  , chainr, chainl, chainl1, chainr1, manyTill, readP_to_S, readS_to_P
  ) where

import GHC.Base (Alternative (empty, (<|>)), MonadPlus, ap, liftA2)
import GHC.Unicode (isSpace)

infixr 5 +++, <++

-- | What a parser does next.
data Process a
  = Take (Char -> Process a)
  | Peek (String -> Process a)
  | Yield a (Process a)
  | Stop

-- | A parser, given what to do with its result.
newtype ReadP a = ReadP (forall r. (a -> Process r) -> Process r)

andThen :: ReadP a -> (a -> Process r) -> Process r
andThen (ReadP start) next = start next

both :: Process a -> Process a -> Process a
both (Yield x left) right = Yield x (both left right)
both left (Yield y right) = Yield y (both left right)
both Stop right = right
both left Stop = left
both (Take f) (Take g) = Take (\c -> both (f c) (g c))
both (Peek f) (Peek g) = Peek (\input -> both (f input) (g input))
both (Peek f) right = Peek (\input -> both (f input) right)
both left (Peek g) = Peek (\input -> both left (g input))

-- | The results, each with the length of the input that it took and the rest.
results :: Int -> Process a -> String -> [(a, Int, String)]
results taken process input = case (process, input) of
  (Yield x next, _) -> (x, taken, input) : results taken next input
  (Peek f, _) -> results taken (f input) input
  (Take f, c : rest) -> (results $! taken + 1) (f c) rest
  _ -> []

resultsOf :: ReadP a -> String -> [(a, Int, String)]
resultsOf parser = results 0 (parser `andThen` \x -> Yield x Stop)

skip :: Int -> ReadP ()
skip size = if size <= 0 then return () else get >> skip (size - 1)

instance Functor ReadP where
  fmap f parser = ReadP (\next -> parser `andThen` \x -> next (f x))

instance Applicative ReadP where
  pure x = ReadP (\next -> next x)
  (<*>) = ap

instance Monad ReadP where
  parser >>= f = ReadP (\next -> parser `andThen` \x -> f x `andThen` next)

instance MonadFail ReadP where
  fail _ = pfail

instance Alternative ReadP where
  empty = pfail
  (<|>) = (+++)

instance MonadPlus ReadP

-- | Every way to parse a prefix, shortest first.
readP_to_S :: ReadP a -> ReadS a
readP_to_S parser input = [(x, rest) | (x, _, rest) <- resultsOf parser input]

readS_to_P :: ReadS a -> ReadP a
readS_to_P parser = look >>= \input -> choice [x <$ skip (length input - length rest) | (x, rest) <- parser input]

get :: ReadP Char
get = ReadP (\next -> Take next)

-- | The rest of the input, which it leaves in place.
look :: ReadP String
look = ReadP (\next -> Peek next)

pfail :: ReadP a
pfail = ReadP (\_ -> Stop)

(+++) :: ReadP a -> ReadP a -> ReadP a
left +++ right = ReadP (\next -> both (left `andThen` next) (right `andThen` next))

-- | Tries the second parser only if the first has no result.
(<++) :: ReadP a -> ReadP a -> ReadP a
left <++ right = look >>= \input -> if null (resultsOf left input) then right else left

-- | Also gives the text that the parser took.
gather :: ReadP a -> ReadP (String, a)
gather parser = look >>= \input -> choice [(take size input, x) <$ skip size | (x, size, _) <- resultsOf parser input]

eof :: ReadP ()
eof = look >>= \input -> if null input then return () else pfail

satisfy :: (Char -> Bool) -> ReadP Char
satisfy test = get >>= \c -> if test c then return c else pfail

char :: Char -> ReadP Char
char c = satisfy (== c)

string :: String -> ReadP String
string text = look >>= \input -> if take (length text) input == text then text <$ skip (length text) else pfail

-- | Takes all the characters that pass the test.
munch, munch1 :: (Char -> Bool) -> ReadP String
munch test = look >>= \input -> let text = takeWhile test input in text <$ skip (length text)
munch1 test = liftA2 (:) (satisfy test) (munch test)

skipSpaces :: ReadP ()
skipSpaces = () <$ munch isSpace

choice :: [ReadP a] -> ReadP a
choice = foldr (+++) pfail

count :: Int -> ReadP a -> ReadP [a]
count times parser = sequence (replicate times parser)

between :: ReadP open -> ReadP close -> ReadP a -> ReadP a
between open close parser = open >> parser <* close

option :: a -> ReadP a -> ReadP a
option fallback parser = parser +++ return fallback

optional, skipMany, skipMany1 :: ReadP a -> ReadP ()
optional parser = (() <$ parser) +++ return ()
skipMany parser = return () +++ skipMany1 parser
skipMany1 parser = parser >> skipMany parser

many, many1 :: ReadP a -> ReadP [a]
many parser = from []
  where
    from reversed = return (reverse reversed) +++ (parser >>= \x -> from (x : reversed))
many1 parser = liftA2 (:) parser (many parser)

sepBy, sepBy1, endBy, endBy1 :: ReadP a -> ReadP separator -> ReadP [a]
sepBy parser separator = sepBy1 parser separator +++ return []
sepBy1 parser separator = liftA2 (:) parser (many (separator >> parser))
endBy parser separator = many (parser <* separator)
endBy1 parser separator = many1 (parser <* separator)

chainr, chainl :: ReadP a -> ReadP (a -> a -> a) -> a -> ReadP a
chainr operand operator fallback = option fallback (chainr1 operand operator)
chainl operand operator fallback = option fallback (chainl1 operand operator)

chainr1, chainl1 :: ReadP a -> ReadP (a -> a -> a) -> ReadP a
chainr1 operand operator = operand >>= \x -> option x (liftA2 (\f y -> f x y) operator (chainr1 operand operator))
chainl1 operand operator = operand >>= from
  where
    from x = option x (operator >>= \f -> operand >>= \y -> from (f x y))

manyTill :: ReadP a -> ReadP end -> ReadP [a]
manyTill parser end = ([] <$ end) <++ liftA2 (:) parser (manyTill parser end)
