-- | The rest of Coq's library that edits can use.
module Base.Coq.Basics (fst, snd, length, id, const, flip, curry, uncurry, (++), (&&), (||), compose, xorb, implb, eqb, option_map) where

import Base.Coq.Integer (eqb)

compose :: (b -> c) -> (a -> b) -> a -> c
compose g f x = g (f x)

xorb, implb :: Bool -> Bool -> Bool
xorb a b = a /= b
implb a b = not a || b

option_map :: (a -> b) -> Maybe a -> Maybe b
option_map f option = fmap f option
