module UnknownExport (absent, module Data.List) where
