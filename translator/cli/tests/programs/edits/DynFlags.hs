module DynFlags where

data DynFlags = DynFlags Missing
