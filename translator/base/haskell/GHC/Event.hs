-- | The types that say what to wait for on a descriptor. There is no event manager.
module GHC.Event (Event, evtRead, evtWrite, Lifetime (..)) where

import Data.List (intercalate)

-- | Whether to wait for reading, and for writing.
data Event = Event !Bool !Bool deriving Eq

evtRead, evtWrite :: Event
evtRead = Event True False
evtWrite = Event False True

instance Show Event where
  show (Event reading writing) = "[" ++ intercalate "," (["evtRead" | reading] ++ ["evtWrite" | writing]) ++ "]"

instance Semigroup Event where
  Event a b <> Event c d = Event (a || c) (b || d)

instance Monoid Event where
  mempty = Event False False

data Lifetime = OneShot | MultiShot deriving (Eq, Show)

instance Semigroup Lifetime where
  OneShot <> other = other
  MultiShot <> _ = MultiShot

instance Monoid Lifetime where
  mempty = OneShot
