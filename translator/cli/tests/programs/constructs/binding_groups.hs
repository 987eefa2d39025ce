-- A tuple binding with one signature, mutual recursion under different variable names, and a local helper at two types.
low :: Int
(low, high) = (minimum sample, maximum sample)
  where sample = [3, 1, 4, 1, 5]

evens :: [a] -> [a]
evens [] = []
evens (x : xs) = x : odds xs

odds :: [b] -> [b]
odds [] = []
odds (_ : xs) = evens xs

describe :: Int -> Bool -> String
describe n flag = quote n ++ quote flag
  where quote x = "<" ++ show x ++ ">"

main :: IO ()
main = print (low, high, evens "abcde", odds [1 .. 6 :: Int], describe 1 True)
