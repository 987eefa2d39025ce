module CyclicSynonym where

type A = [B]
type B = Maybe A
