module InfiniteType where

f x = x x
