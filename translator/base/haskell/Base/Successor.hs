module Base.Successor (excessOver) where

-- | What @n@ stands for where the pattern @n + least@ matches a number.
excessOver :: Integral a => a -> a -> Maybe a
excessOver least number = if number >= least then Just (number - least) else Nothing
