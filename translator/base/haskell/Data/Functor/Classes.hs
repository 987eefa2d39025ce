-- | 'Eq', 'Ord', 'Read' and 'Show' for type constructors, given the operation for the elements.
module Data.Functor.Classes
  ( Eq1 (..), eq1, Ord1 (..), compare1, Read1 (..), readsPrec1, readPrec1, Show1 (..), showsPrec1
  , Eq2 (..), eq2, Ord2 (..), compare2, Read2 (..), readsPrec2, readPrec2, Show2 (..), showsPrec2
  , liftReadListDefault, liftReadListPrecDefault, liftReadList2Default, liftReadListPrec2Default
  , readsData, readData, readsUnaryWith, readUnaryWith, readsBinaryWith, readBinaryWith
  , showsUnaryWith, showsBinaryWith, readsUnary, readsUnary1, readsBinary1, showsUnary, showsUnary1, showsBinary1
  ) where

import Base.Lexer (Lexeme (Ident))
import Data.Functor.Const
import Data.Functor.Identity
import Data.Ord (Down (..))
import Data.Proxy
import GHC.Base (NonEmpty (..))
import GHC.Read
import GHC.Show (showListWith)
import GHC.Tuple (Solo (..))
import Text.ParserCombinators.ReadPrec

class Eq1 f where
  liftEq :: (a -> b -> Bool) -> f a -> f b -> Bool

class Eq1 f => Ord1 f where
  liftCompare :: (a -> b -> Ordering) -> f a -> f b -> Ordering

class Read1 f where
  liftReadsPrec :: (Int -> ReadS a) -> ReadS [a] -> Int -> ReadS (f a)
  liftReadsPrec one several = readPrec_to_S (liftReadPrec (readS_to_Prec one) (readS_to_Prec (const several)))

  liftReadList :: (Int -> ReadS a) -> ReadS [a] -> ReadS [f a]
  liftReadList = liftReadListDefault

  liftReadPrec :: ReadPrec a -> ReadPrec [a] -> ReadPrec (f a)
  liftReadPrec one several = readS_to_Prec (liftReadsPrec (readPrec_to_S one) (readPrec_to_S several 0))

  liftReadListPrec :: ReadPrec a -> ReadPrec [a] -> ReadPrec [f a]
  liftReadListPrec one several = readS_to_Prec (\_ -> liftReadList (readPrec_to_S one) (readPrec_to_S several 0))

class Show1 f where
  liftShowsPrec :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> Int -> f a -> ShowS

  liftShowList :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> [f a] -> ShowS
  liftShowList one several = showListWith (liftShowsPrec one several 0)

class Eq2 f where
  liftEq2 :: (a -> b -> Bool) -> (c -> d -> Bool) -> f a c -> f b d -> Bool

class Eq2 f => Ord2 f where
  liftCompare2 :: (a -> b -> Ordering) -> (c -> d -> Ordering) -> f a c -> f b d -> Ordering

class Read2 f where
  liftReadsPrec2 :: (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> Int -> ReadS (f a b)
  liftReadsPrec2 a as b bs =
    readPrec_to_S (liftReadPrec2 (readS_to_Prec a) (readS_to_Prec (const as)) (readS_to_Prec b) (readS_to_Prec (const bs)))

  liftReadList2 :: (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> ReadS [f a b]
  liftReadList2 = liftReadList2Default

  liftReadPrec2 :: ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec (f a b)
  liftReadPrec2 a as b bs =
    readS_to_Prec (liftReadsPrec2 (readPrec_to_S a) (readPrec_to_S as 0) (readPrec_to_S b) (readPrec_to_S bs 0))

  liftReadListPrec2 :: ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec [f a b]
  liftReadListPrec2 = liftReadListPrec2Default

class Show2 f where
  liftShowsPrec2 ::
    (Int -> a -> ShowS) -> ([a] -> ShowS) -> (Int -> b -> ShowS) -> ([b] -> ShowS) -> Int -> f a b -> ShowS

  liftShowList2 :: (Int -> a -> ShowS) -> ([a] -> ShowS) -> (Int -> b -> ShowS) -> ([b] -> ShowS) -> [f a b] -> ShowS
  liftShowList2 a as b bs = showListWith (liftShowsPrec2 a as b bs 0)

eq1 :: (Eq1 f, Eq a) => f a -> f a -> Bool
eq1 = liftEq (==)

compare1 :: (Ord1 f, Ord a) => f a -> f a -> Ordering
compare1 = liftCompare compare

readsPrec1 :: (Read1 f, Read a) => Int -> ReadS (f a)
readsPrec1 = liftReadsPrec readsPrec readList

readPrec1 :: (Read1 f, Read a) => ReadPrec (f a)
readPrec1 = liftReadPrec readPrec readListPrec

showsPrec1 :: (Show1 f, Show a) => Int -> f a -> ShowS
showsPrec1 = liftShowsPrec showsPrec showList

eq2 :: (Eq2 f, Eq a, Eq b) => f a b -> f a b -> Bool
eq2 = liftEq2 (==) (==)

compare2 :: (Ord2 f, Ord a, Ord b) => f a b -> f a b -> Ordering
compare2 = liftCompare2 compare compare

readsPrec2 :: (Read2 f, Read a, Read b) => Int -> ReadS (f a b)
readsPrec2 = liftReadsPrec2 readsPrec readList readsPrec readList

readPrec2 :: (Read2 f, Read a, Read b) => ReadPrec (f a b)
readPrec2 = liftReadPrec2 readPrec readListPrec readPrec readListPrec

showsPrec2 :: (Show2 f, Show a, Show b) => Int -> f a b -> ShowS
showsPrec2 = liftShowsPrec2 showsPrec showList showsPrec showList

liftReadListDefault :: Read1 f => (Int -> ReadS a) -> ReadS [a] -> ReadS [f a]
liftReadListDefault one several = readListWith (liftReadsPrec one several 0)

liftReadListPrecDefault :: Read1 f => ReadPrec a -> ReadPrec [a] -> ReadPrec [f a]
liftReadListPrecDefault one several = list (liftReadPrec one several)

liftReadList2Default :: Read2 f => (Int -> ReadS a) -> ReadS [a] -> (Int -> ReadS b) -> ReadS [b] -> ReadS [f a b]
liftReadList2Default a as b bs = readListWith (liftReadsPrec2 a as b bs 0)

liftReadListPrec2Default :: Read2 f => ReadPrec a -> ReadPrec [a] -> ReadPrec b -> ReadPrec [b] -> ReadPrec [f a b]
liftReadListPrec2Default a as b bs = list (liftReadPrec2 a as b bs)

-- | Reads a constructor, and lets the function read its fields.
readsData :: (String -> ReadS a) -> Int -> ReadS a
readsData fields precedence =
  readParen (precedence > 10) (\input -> [found | (name, rest) <- lex input, found <- fields name rest])

readsUnaryWith :: (Int -> ReadS a) -> String -> (a -> t) -> String -> ReadS t
readsUnaryWith field name make found input = [(make x, rest) | found == name, (x, rest) <- field 11 input]

readsBinaryWith :: (Int -> ReadS a) -> (Int -> ReadS b) -> String -> (a -> b -> t) -> String -> ReadS t
readsBinaryWith first second name make found input =
  [(make x y, rest) | found == name, (x, after) <- first 11 input, (y, rest) <- second 11 after]

readData :: ReadPrec a -> ReadPrec a
readData parser = parens (prec 10 parser)

readUnaryWith :: ReadPrec a -> String -> (a -> t) -> ReadPrec t
readUnaryWith field name make = expectP (Ident name) >> fmap make (step field)

readBinaryWith :: ReadPrec a -> ReadPrec b -> String -> (a -> b -> t) -> ReadPrec t
readBinaryWith first second name make = readUnaryWith first name make <*> step second

showsUnaryWith :: (Int -> a -> ShowS) -> String -> Int -> a -> ShowS
showsUnaryWith field name precedence x = showParen (precedence > 10) (showString name . showChar ' ' . field 11 x)

showsBinaryWith :: (Int -> a -> ShowS) -> (Int -> b -> ShowS) -> String -> Int -> a -> b -> ShowS
showsBinaryWith first second name precedence x y =
  showParen (precedence > 10) (showString name . showChar ' ' . first 11 x . showChar ' ' . second 11 y)

readsUnary :: Read a => String -> (a -> t) -> String -> ReadS t
readsUnary = readsUnaryWith readsPrec

readsUnary1 :: (Read1 f, Read a) => String -> (f a -> t) -> String -> ReadS t
readsUnary1 = readsUnaryWith readsPrec1

readsBinary1 :: (Read1 f, Read1 g, Read a) => String -> (f a -> g a -> t) -> String -> ReadS t
readsBinary1 = readsBinaryWith readsPrec1 readsPrec1

showsUnary :: Show a => String -> Int -> a -> ShowS
showsUnary = showsUnaryWith showsPrec

showsUnary1 :: (Show1 f, Show a) => String -> Int -> f a -> ShowS
showsUnary1 = showsUnaryWith showsPrec1

showsBinary1 :: (Show1 f, Show1 g, Show a) => String -> Int -> f a -> g a -> ShowS
showsBinary1 = showsBinaryWith showsPrec1 showsPrec1

instance Eq1 Maybe where
  liftEq same (Just x) (Just y) = same x y
  liftEq _ x y = null x && null y

instance Ord1 Maybe where
  liftCompare order (Just x) (Just y) = order x y
  liftCompare _ x y = compare (null y) (null x)

instance Read1 Maybe where
  liftReadPrec one _ = parens (Nothing <$ expectP (Ident "Nothing")) +++ readData (readUnaryWith one "Just" Just)

instance Show1 Maybe where
  liftShowsPrec one _ precedence = maybe (showString "Nothing") (showsUnaryWith one "Just" precedence)

instance Eq1 [] where
  liftEq same (x : xs) (y : ys) = same x y && liftEq same xs ys
  liftEq _ xs ys = null xs && null ys

instance Ord1 [] where
  liftCompare order (x : xs) (y : ys) = order x y <> liftCompare order xs ys
  liftCompare _ xs ys = compare (null ys) (null xs)

instance Read1 [] where
  liftReadsPrec _ several _ = several

instance Show1 [] where
  liftShowsPrec _ several _ = several

instance Eq1 NonEmpty where
  liftEq same (x :| xs) (y :| ys) = liftEq same (x : xs) (y : ys)

instance Ord1 NonEmpty where
  liftCompare order (x :| xs) (y :| ys) = liftCompare order (x : xs) (y : ys)

instance Read1 NonEmpty where
  liftReadsPrec one several precedence = readParen (precedence > 5) $ \input ->
    [(x :| xs, rest) | (x, sign) <- one 6 input, after <- expectLexeme ":|" sign, (xs, rest) <- several after]

instance Show1 NonEmpty where
  liftShowsPrec one several precedence (x :| xs) = showParen (precedence > 5) (one 6 x . showString " :| " . several xs)

instance Eq1 Identity where
  liftEq same (Identity x) (Identity y) = same x y

instance Ord1 Identity where
  liftCompare order (Identity x) (Identity y) = order x y

instance Read1 Identity where
  liftReadsPrec one _ = readsData (readsUnaryWith one "Identity" Identity)

instance Show1 Identity where
  liftShowsPrec one _ precedence (Identity x) = showsUnaryWith one "Identity" precedence x

instance Eq1 Down where
  liftEq same (Down x) (Down y) = same x y

-- | As in GHC 9.0, this one does not reverse the order.
instance Ord1 Down where
  liftCompare order (Down x) (Down y) = order x y

instance Read1 Down where
  liftReadsPrec one _ = readsData (readsUnaryWith one "Down" Down)

instance Show1 Down where
  liftShowsPrec one _ precedence (Down x) = showsUnaryWith one "Down" precedence x

instance Eq1 Proxy where
  liftEq _ _ _ = True

instance Ord1 Proxy where
  liftCompare _ _ _ = EQ

instance Read1 Proxy where
  liftReadsPrec _ _ = readsPrec

instance Show1 Proxy where
  liftShowsPrec _ _ = showsPrec

instance Eq2 (,) where
  liftEq2 first second (a, c) (b, d) = first a b && second c d

instance Ord2 (,) where
  liftCompare2 first second (a, c) (b, d) = first a b <> second c d

instance Read2 (,) where
  liftReadsPrec2 first _ second _ _ = readParen False $ \input ->
    [ ((x, y), rest)
    | (x, afterFirst) <- expectLexeme "(" input >>= first 0
    , (y, afterSecond) <- expectLexeme "," afterFirst >>= second 0
    , rest <- expectLexeme ")" afterSecond
    ]

instance Show2 (,) where
  liftShowsPrec2 first _ second _ _ (x, y) = showParen True (first 0 x . showChar ',' . second 0 y)

instance Eq2 Either where
  liftEq2 same _ (Left x) (Left y) = same x y
  liftEq2 _ same (Right x) (Right y) = same x y
  liftEq2 _ _ _ _ = False

instance Ord2 Either where
  liftCompare2 order _ (Left x) (Left y) = order x y
  liftCompare2 _ order (Right x) (Right y) = order x y
  liftCompare2 _ _ (Left _) (Right _) = LT
  liftCompare2 _ _ (Right _) (Left _) = GT

instance Read2 Either where
  liftReadsPrec2 left _ right _ = readsData (readsUnaryWith left "Left" Left <> readsUnaryWith right "Right" Right)

instance Show2 Either where
  liftShowsPrec2 left _ right _ precedence =
    either (showsUnaryWith left "Left" precedence) (showsUnaryWith right "Right" precedence)

instance Eq2 Const where
  liftEq2 same _ (Const x) (Const y) = same x y

instance Ord2 Const where
  liftCompare2 order _ (Const x) (Const y) = order x y

instance Read2 Const where
  liftReadsPrec2 one _ _ _ = readsData (readsUnaryWith one "Const" Const)

instance Show2 Const where
  liftShowsPrec2 one _ _ _ precedence (Const x) = showsUnaryWith one "Const" precedence x

instance Eq a => Eq1 ((,) a) where
  liftEq = liftEq2 (==)

instance Ord a => Ord1 ((,) a) where
  liftCompare = liftCompare2 compare

instance Read a => Read1 ((,) a) where
  liftReadsPrec = liftReadsPrec2 readsPrec readList

instance Show a => Show1 ((,) a) where
  liftShowsPrec = liftShowsPrec2 showsPrec showList

instance Eq a => Eq1 (Either a) where
  liftEq = liftEq2 (==)

instance Ord a => Ord1 (Either a) where
  liftCompare = liftCompare2 compare

instance Read a => Read1 (Either a) where
  liftReadsPrec = liftReadsPrec2 readsPrec readList

instance Show a => Show1 (Either a) where
  liftShowsPrec = liftShowsPrec2 showsPrec showList

instance Eq a => Eq1 (Const a) where
  liftEq = liftEq2 (==)

instance Ord a => Ord1 (Const a) where
  liftCompare = liftCompare2 compare

instance Read a => Read1 (Const a) where
  liftReadsPrec = liftReadsPrec2 readsPrec readList

instance Show a => Show1 (Const a) where
  liftShowsPrec = liftShowsPrec2 showsPrec showList

instance Eq1 Solo where
  liftEq same (Solo x) (Solo y) = same x y

instance Ord1 Solo where
  liftCompare order (Solo x) (Solo y) = order x y

instance Read1 Solo where
  liftReadsPrec one _ = readsData (readsUnaryWith one "Solo" Solo)

instance Show1 Solo where
  liftShowsPrec one _ precedence (Solo x) = showsUnaryWith one "Solo" precedence x
