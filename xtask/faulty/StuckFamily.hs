{-# LANGUAGE TypeFamilies #-}

module StuckFamily where

type family Element c

first :: c -> Element c
first _ = 'x'

ambiguous :: Element c -> Int
ambiguous _ = 0
