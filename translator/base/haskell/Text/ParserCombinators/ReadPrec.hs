-- | Parsers that know the precedence of their context. They backtrack, so that they cost 'ReadS' nothing.
module Text.ParserCombinators.ReadPrec
  ( ReadPrec, Prec, minPrec, lift, prec, step, reset, get, look, (+++), (<++), pfail, choice
  , readPrec_to_P, readP_to_Prec, readPrec_to_S, readS_to_Prec
  ) where

import GHC.Base (Alternative (..), MonadPlus, ap)
import Text.ParserCombinators.ReadP (ReadP, readP_to_S, readS_to_P)

infixr 5 +++, <++

type Prec = Int

newtype ReadPrec a = ReadPrec (Prec -> ReadS a)

instance Functor ReadPrec where
  fmap f (ReadPrec run) = ReadPrec (\context input -> [(f x, rest) | (x, rest) <- run context input])

instance Applicative ReadPrec where
  pure x = ReadPrec (\_ input -> [(x, input)])
  (<*>) = ap

instance Monad ReadPrec where
  ReadPrec run >>= f =
    ReadPrec (\context input -> [found | (x, rest) <- run context input, found <- readPrec_to_S (f x) context rest])

instance MonadFail ReadPrec where
  fail _ = pfail

instance Alternative ReadPrec where
  empty = pfail
  (<|>) = (+++)

instance MonadPlus ReadPrec

minPrec :: Prec
minPrec = 0

lift :: ReadP a -> ReadPrec a
lift parser = ReadPrec (\_ -> readP_to_S parser)

-- | Succeeds only in a context of at most this precedence, which becomes the context.
prec :: Prec -> ReadPrec a -> ReadPrec a
prec precedence (ReadPrec run) = ReadPrec (\context input -> if context <= precedence then run precedence input else [])

step, reset :: ReadPrec a -> ReadPrec a
step (ReadPrec run) = ReadPrec (\context -> run (context + 1))
reset (ReadPrec run) = ReadPrec (\_ -> run minPrec)

get :: ReadPrec Char
get = ReadPrec (\_ input -> [(c, rest) | c : rest <- [input]])

look :: ReadPrec String
look = ReadPrec (\_ input -> [(input, input)])

(+++), (<++) :: ReadPrec a -> ReadPrec a -> ReadPrec a
ReadPrec left +++ ReadPrec right = ReadPrec (\context input -> left context input ++ right context input)
ReadPrec left <++ ReadPrec right = ReadPrec $ \context input -> case left context input of
  [] -> right context input
  found -> found

pfail :: ReadPrec a
pfail = ReadPrec (\_ _ -> [])

choice :: [ReadPrec a] -> ReadPrec a
choice = foldr (+++) pfail

readPrec_to_S :: ReadPrec a -> Int -> ReadS a
readPrec_to_S (ReadPrec run) = run

readS_to_Prec :: (Int -> ReadS a) -> ReadPrec a
readS_to_Prec = ReadPrec

readPrec_to_P :: ReadPrec a -> Int -> ReadP a
readPrec_to_P (ReadPrec run) context = readS_to_P (run context)

readP_to_Prec :: (Int -> ReadP a) -> ReadPrec a
readP_to_Prec parser = ReadPrec (\context -> readP_to_S (parser context))
