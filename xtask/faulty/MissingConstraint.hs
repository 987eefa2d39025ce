module MissingConstraint where

largest :: [a] -> a
largest = maximum
