{-# LANGUAGE NoImplicitPrelude, StandaloneDeriving #-}

-- | The instances of @()@ and of tuples, and the tuple of one part.
module GHC.Tuple (Solo (..)) where

import GHC.Base
import GHC.Enum
import GHC.Read
import GHC.Show

instance Eq () where
  () == () = True

instance Ord () where
  compare () () = EQ

instance Bounded () where
  minBound = ()
  maxBound = ()

instance Show () where
  showsPrec _ () rest = '(' : ')' : rest

instance Read () where
  readsPrec _ = readParen False $ \input ->
    [((), rest) | inside <- expectLexeme "(" input, rest <- expectLexeme ")" inside]

instance Semigroup () where
  _ <> _ = ()
  stimes _ _ = ()

instance Monoid () where
  mempty = ()
  mconcat _ = ()

instance Functor ((,) a) where
  fmap f (x, y) = (x, f y)

instance Monoid a => Applicative ((,) a) where
  pure y = (mempty, y)
  (x, f) <*> (x', y) = (x <> x', f y)

instance Monoid a => Monad ((,) a) where
  (x, y) >>= f = case f y of (x', z) -> (x <> x', z)

instance Functor ((,,) a b) where
  fmap f (x, y, z) = (x, y, f z)

instance (Monoid a, Monoid b) => Applicative ((,,) a b) where
  pure z = (mempty, mempty, z)
  (x, y, f) <*> (x', y', z) = (x <> x', y <> y', f z)

instance (Monoid a, Monoid b) => Monad ((,,) a b) where
  (x, y, z) >>= f = case f z of (x', y', result) -> (x <> x', y <> y', result)

instance Functor ((,,,) a b c) where
  fmap f (w, x, y, z) = (w, x, y, f z)

instance (Monoid a, Monoid b, Monoid c) => Applicative ((,,,) a b c) where
  pure x = (mempty, mempty, mempty, x)
  (a, b, c, f) <*> (u, v, w, x) = (a <> u, b <> v, c <> w, f x)

instance (Monoid a, Monoid b, Monoid c) => Monad ((,,,) a b c) where
  (a, b, c, x) >>= f = case f x of (u, v, w, y) -> (a <> u, b <> v, c <> w, y)

showTuple :: [ShowS] -> ShowS
showTuple components rest = from '(' components
  where
    from _ [] = ')' : rest
    from before (component : later) = before : component (from ',' later)

-- | Reads a lexeme, and then a component.
after :: Read a => String -> ReadS a
after before input = [found | start <- expectLexeme before input, found <- reads start]

instance (Semigroup a, Semigroup b) => Semigroup (a, b) where
  (a, b) <> (a', b') = (a <> a', b <> b')

instance (Monoid a, Monoid b) => Monoid (a, b) where
  mempty = (mempty, mempty)

instance (Semigroup a, Semigroup b, Semigroup c) => Semigroup (a, b, c) where
  (a, b, c) <> (a', b', c') = (a <> a', b <> b', c <> c')

instance (Monoid a, Monoid b, Monoid c) => Monoid (a, b, c) where
  mempty = (mempty, mempty, mempty)

instance (Semigroup a, Semigroup b, Semigroup c, Semigroup d) => Semigroup (a, b, c, d) where
  (a, b, c, d) <> (a', b', c', d') = (a <> a', b <> b', c <> c', d <> d')

instance (Monoid a, Monoid b, Monoid c, Monoid d) => Monoid (a, b, c, d) where
  mempty = (mempty, mempty, mempty, mempty)

instance (Semigroup a, Semigroup b, Semigroup c, Semigroup d, Semigroup e) => Semigroup (a, b, c, d, e) where
  (a, b, c, d, e) <> (a', b', c', d', e') = (a <> a', b <> b', c <> c', d <> d', e <> e')

instance (Monoid a, Monoid b, Monoid c, Monoid d, Monoid e) => Monoid (a, b, c, d, e) where
  mempty = (mempty, mempty, mempty, mempty, mempty)

-- | Reads the first component of a large tuple, for its constructor.
opening :: Read a => (a -> b) -> ReadS b
opening make input = [(make x, rest) | (x, rest) <- after "(" input]

-- | Reads two more components.
twoMore :: (Read a, Read b) => ReadS (a -> b -> c) -> ReadS c
twoMore earlier = oneMore (oneMore earlier)

oneMore :: Read a => ReadS (a -> b) -> ReadS b
oneMore earlier input = [(make x, rest) | (make, later) <- earlier input, (x, rest) <- after "," later]

closing :: ReadS a -> ReadS a
closing components = readParen False (\input -> [(x, rest) | (x, later) <- components input, rest <- expectLexeme ")" later])

instance (Read a, Read b) => Read (a, b) where
  readsPrec _ = readParen False $ \s0 ->
    [ ((a, b), rest)
    | (a, s1) <- after "(" s0
    , (b, s2) <- after "," s1
    , rest <- expectLexeme ")" s2
    ]

instance (Read a, Read b, Read c) => Read (a, b, c) where
  readsPrec _ = readParen False $ \s0 ->
    [ ((a, b, c), rest)
    | (a, s1) <- after "(" s0
    , (b, s2) <- after "," s1
    , (c, s3) <- after "," s2
    , rest <- expectLexeme ")" s3
    ]

instance (Read a, Read b, Read c, Read d) => Read (a, b, c, d) where
  readsPrec _ = readParen False $ \s0 ->
    [ ((a, b, c, d), rest)
    | (a, s1) <- after "(" s0
    , (b, s2) <- after "," s1
    , (c, s3) <- after "," s2
    , (d, s4) <- after "," s3
    , rest <- expectLexeme ")" s4
    ]

instance (Read a, Read b, Read c, Read d, Read e) => Read (a, b, c, d, e) where
  readsPrec _ = readParen False $ \s0 ->
    [ ((a, b, c, d, e), rest)
    | (a, s1) <- after "(" s0
    , (b, s2) <- after "," s1
    , (c, s3) <- after "," s2
    , (d, s4) <- after "," s3
    , (e, s5) <- after "," s4
    , rest <- expectLexeme ")" s5
    ]

instance (Read a, Read b, Read c, Read d, Read e, Read f) => Read (a, b, c, d, e, f) where
  readsPrec _ = readParen False $ \s0 ->
    [ ((a, b, c, d, e, f), rest)
    | (a, s1) <- after "(" s0
    , (b, s2) <- after "," s1
    , (c, s3) <- after "," s2
    , (d, s4) <- after "," s3
    , (e, s5) <- after "," s4
    , (f, s6) <- after "," s5
    , rest <- expectLexeme ")" s6
    ]

instance (Read a, Read b, Read c, Read d, Read e, Read f, Read g) => Read (a, b, c, d, e, f, g) where
  readsPrec _ = readParen False $ \s0 ->
    [ ((a, b, c, d, e, f, g), rest)
    | (a, s1) <- after "(" s0
    , (b, s2) <- after "," s1
    , (c, s3) <- after "," s2
    , (d, s4) <- after "," s3
    , (e, s5) <- after "," s4
    , (f, s6) <- after "," s5
    , (g, s7) <- after "," s6
    , rest <- expectLexeme ")" s7
    ]

instance
  (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h) =>
  Read (a, b, c, d, e, f, g, h) where
  readsPrec _ = closing $ twoMore $ twoMore $ twoMore $ oneMore $ opening (,,,,,,,)

instance
  (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i) =>
  Read (a, b, c, d, e, f, g, h, i) where
  readsPrec _ = closing $ twoMore $ twoMore $ twoMore $ twoMore $ opening (,,,,,,,,)

instance
  (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j) =>
  Read (a, b, c, d, e, f, g, h, i, j) where
  readsPrec _ = closing $ twoMore $ twoMore $ twoMore $ twoMore $ oneMore $ opening (,,,,,,,,,)

instance
  (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k) =>
  Read (a, b, c, d, e, f, g, h, i, j, k) where
  readsPrec _ = closing $ twoMore $ twoMore $ twoMore $ twoMore $ twoMore $ opening (,,,,,,,,,,)

instance
  (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k, Read l) =>
  Read (a, b, c, d, e, f, g, h, i, j, k, l) where
  readsPrec _ = closing $ twoMore $ twoMore $ twoMore $ twoMore $ twoMore $ oneMore $ opening (,,,,,,,,,,,)

instance
  (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k, Read l, Read m) =>
  Read (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  readsPrec _ = closing $ twoMore $ twoMore $ twoMore $ twoMore $ twoMore $ twoMore $ opening (,,,,,,,,,,,,)

instance
  (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k, Read l, Read m, Read n) =>
  Read (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  readsPrec _ = closing $ twoMore $ twoMore $ twoMore $ twoMore $ twoMore $ twoMore $ oneMore $ opening (,,,,,,,,,,,,,)

instance
  (Read a, Read b, Read c, Read d, Read e, Read f, Read g, Read h, Read i, Read j, Read k, Read l, Read m, Read n, Read o) =>
  Read (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  readsPrec _ = closing $ twoMore $ twoMore $ twoMore $ twoMore $ twoMore $ twoMore $ twoMore $ opening (,,,,,,,,,,,,,,)

instance (Show a, Show b) => Show (a, b) where
  showsPrec _ (a, b) = showTuple [shows a, shows b]

instance (Show a, Show b, Show c) => Show (a, b, c) where
  showsPrec _ (a, b, c) = showTuple [shows a, shows b, shows c]

instance (Show a, Show b, Show c, Show d) => Show (a, b, c, d) where
  showsPrec _ (a, b, c, d) = showTuple [shows a, shows b, shows c, shows d]

instance (Show a, Show b, Show c, Show d, Show e) => Show (a, b, c, d, e) where
  showsPrec _ (a, b, c, d, e) = showTuple [shows a, shows b, shows c, shows d, shows e]

instance (Show a, Show b, Show c, Show d, Show e, Show f) => Show (a, b, c, d, e, f) where
  showsPrec _ (a, b, c, d, e, f) = showTuple [shows a, shows b, shows c, shows d, shows e, shows f]

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g) => Show (a, b, c, d, e, f, g) where
  showsPrec _ (a, b, c, d, e, f, g) = showTuple [shows a, shows b, shows c, shows d, shows e, shows f, shows g]

instance (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h) => Show (a, b, c, d, e, f, g, h) where
  showsPrec _ (a, b, c, d, e, f, g, h) =
    showTuple [shows a, shows b, shows c, shows d, shows e, shows f, shows g, shows h]

instance
  (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i) =>
  Show (a, b, c, d, e, f, g, h, i) where
  showsPrec _ (a, b, c, d, e, f, g, h, i) =
    showTuple [shows a, shows b, shows c, shows d, shows e, shows f, shows g, shows h, shows i]

instance
  (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j) =>
  Show (a, b, c, d, e, f, g, h, i, j) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j) =
    showTuple [shows a, shows b, shows c, shows d, shows e, shows f, shows g, shows h, shows i, shows j]

instance
  (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k) =>
  Show (a, b, c, d, e, f, g, h, i, j, k) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k) =
    showTuple [shows a, shows b, shows c, shows d, shows e, shows f, shows g, shows h, shows i, shows j, shows k]

instance
  (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k, Show l) =>
  Show (a, b, c, d, e, f, g, h, i, j, k, l) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l) =
    showTuple [shows a, shows b, shows c, shows d, shows e, shows f, shows g, shows h, shows i, shows j, shows k,
      shows l]

instance
  (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k, Show l, Show m) =>
  Show (a, b, c, d, e, f, g, h, i, j, k, l, m) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l, m) =
    showTuple [shows a, shows b, shows c, shows d, shows e, shows f, shows g, shows h, shows i, shows j, shows k,
      shows l, shows m]

instance
  (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k, Show l, Show m, Show n) =>
  Show (a, b, c, d, e, f, g, h, i, j, k, l, m, n) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l, m, n) =
    showTuple [shows a, shows b, shows c, shows d, shows e, shows f, shows g, shows h, shows i, shows j, shows k,
      shows l, shows m, shows n]

instance
  (Show a, Show b, Show c, Show d, Show e, Show f, Show g, Show h, Show i, Show j, Show k, Show l, Show m, Show n,
   Show o) =>
  Show (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) where
  showsPrec _ (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o) =
    showTuple [shows a, shows b, shows c, shows d, shows e, shows f, shows g, shows h, shows i, shows j, shows k,
      shows l, shows m, shows n, shows o]

deriving instance (Eq a, Eq b) => Eq (a, b)
deriving instance (Eq a, Eq b, Eq c) => Eq (a, b, c)
deriving instance (Eq a, Eq b, Eq c, Eq d) => Eq (a, b, c, d)
deriving instance (Eq a, Eq b, Eq c, Eq d, Eq e) => Eq (a, b, c, d, e)
deriving instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f) => Eq (a, b, c, d, e, f)
deriving instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g) => Eq (a, b, c, d, e, f, g)
deriving instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h) => Eq (a, b, c, d, e, f, g, h)
deriving instance (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i) => Eq (a, b, c, d, e, f, g, h, i)
deriving instance
  (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j) =>
  Eq (a, b, c, d, e, f, g, h, i, j)
deriving instance
  (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k) =>
  Eq (a, b, c, d, e, f, g, h, i, j, k)
deriving instance
  (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l) =>
  Eq (a, b, c, d, e, f, g, h, i, j, k, l)
deriving instance
  (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l, Eq m) =>
  Eq (a, b, c, d, e, f, g, h, i, j, k, l, m)
deriving instance
  (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l, Eq m, Eq n) =>
  Eq (a, b, c, d, e, f, g, h, i, j, k, l, m, n)
deriving instance
  (Eq a, Eq b, Eq c, Eq d, Eq e, Eq f, Eq g, Eq h, Eq i, Eq j, Eq k, Eq l, Eq m, Eq n, Eq o) =>
  Eq (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)

deriving instance (Ord a, Ord b) => Ord (a, b)
deriving instance (Ord a, Ord b, Ord c) => Ord (a, b, c)
deriving instance (Ord a, Ord b, Ord c, Ord d) => Ord (a, b, c, d)
deriving instance (Ord a, Ord b, Ord c, Ord d, Ord e) => Ord (a, b, c, d, e)
deriving instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f) => Ord (a, b, c, d, e, f)
deriving instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g) => Ord (a, b, c, d, e, f, g)
deriving instance (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h) => Ord (a, b, c, d, e, f, g, h)
deriving instance
  (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i) =>
  Ord (a, b, c, d, e, f, g, h, i)
deriving instance
  (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j) =>
  Ord (a, b, c, d, e, f, g, h, i, j)
deriving instance
  (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k) =>
  Ord (a, b, c, d, e, f, g, h, i, j, k)
deriving instance
  (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l) =>
  Ord (a, b, c, d, e, f, g, h, i, j, k, l)
deriving instance
  (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l, Ord m) =>
  Ord (a, b, c, d, e, f, g, h, i, j, k, l, m)
deriving instance
  (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l, Ord m, Ord n) =>
  Ord (a, b, c, d, e, f, g, h, i, j, k, l, m, n)
deriving instance
  (Ord a, Ord b, Ord c, Ord d, Ord e, Ord f, Ord g, Ord h, Ord i, Ord j, Ord k, Ord l, Ord m, Ord n, Ord o) =>
  Ord (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)

deriving instance (Bounded a, Bounded b) => Bounded (a, b)
deriving instance (Bounded a, Bounded b, Bounded c) => Bounded (a, b, c)
deriving instance (Bounded a, Bounded b, Bounded c, Bounded d) => Bounded (a, b, c, d)
deriving instance (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e) => Bounded (a, b, c, d, e)
deriving instance
  (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f) =>
  Bounded (a, b, c, d, e, f)
deriving instance
  (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g) =>
  Bounded (a, b, c, d, e, f, g)

deriving instance
  (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h) =>
  Bounded (a, b, c, d, e, f, g, h)
deriving instance
  (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h, Bounded i) =>
  Bounded (a, b, c, d, e, f, g, h, i)
deriving instance
  (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h, Bounded i, Bounded j) =>
  Bounded (a, b, c, d, e, f, g, h, i, j)
deriving instance
  (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h, Bounded i, Bounded j,
    Bounded k) =>
  Bounded (a, b, c, d, e, f, g, h, i, j, k)
deriving instance
  (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h, Bounded i, Bounded j,
    Bounded k, Bounded l) =>
  Bounded (a, b, c, d, e, f, g, h, i, j, k, l)
deriving instance
  (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h, Bounded i, Bounded j,
    Bounded k, Bounded l, Bounded m) =>
  Bounded (a, b, c, d, e, f, g, h, i, j, k, l, m)
deriving instance
  (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h, Bounded i, Bounded j,
    Bounded k, Bounded l, Bounded m, Bounded n) =>
  Bounded (a, b, c, d, e, f, g, h, i, j, k, l, m, n)
deriving instance
  (Bounded a, Bounded b, Bounded c, Bounded d, Bounded e, Bounded f, Bounded g, Bounded h, Bounded i, Bounded j,
    Bounded k, Bounded l, Bounded m, Bounded n, Bounded o) =>
  Bounded (a, b, c, d, e, f, g, h, i, j, k, l, m, n, o)

data Solo a = Solo a deriving (Show, Read)

instance Functor Solo where
  fmap f (Solo x) = Solo (f x)

instance Applicative Solo where
  pure = Solo
  Solo f <*> Solo x = Solo (f x)

instance Monad Solo where
  Solo x >>= f = f x

instance Semigroup a => Semigroup (Solo a) where
  Solo x <> Solo y = Solo (x <> y)

instance Monoid a => Monoid (Solo a) where
  mempty = Solo mempty
