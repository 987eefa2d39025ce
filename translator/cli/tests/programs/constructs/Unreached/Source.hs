{-# LANGUAGE TypeFamilies #-}
module Unreached.Source where

import GHC.RTS.Flags (GCFlags)

class Source s where
  type Piece s
  data Wrapped s
  first :: s -> Piece s
  wrap :: s -> Wrapped s

instance Source GCFlags where
  type Piece GCFlags = GCFlags
  data Wrapped GCFlags = Flags
  first = id
  wrap _ = Flags

instance Source Bool where
  type Piece Bool = GCFlags

instance Source [a] where
  type Piece [a] = a
  data Wrapped [a] = Listed Int
  first = head
  wrap = Listed . length
