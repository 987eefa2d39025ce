module GHC.Constants where
