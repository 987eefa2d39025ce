-- More parameters, captures and pattern variables than the runtime has tuples and closures for.
ten :: Int -> Int -> Int -> Int -> Int -> Int -> Int -> Int -> Int -> Int -> [Int]
ten a b c d e f g h i j = [a, b, c, d, e, f, g, h, i, j]

through :: (Int -> Int -> Int -> Int -> Int -> Int -> Int -> Int -> Int -> Int -> r) -> r
through k = k 1 2 3 4 5 6 7 8 9 10

seventeen :: [Int] -> (Int, Int -> Int)
seventeen xs = (q, \n -> n + a + b + c + d + e + f + g + h + i + j + k + l + m + o + p + q + r)
  where [a, b, c, d, e, f, g, h, i, j, k, l, m, o, p, q, r] = xs

newtype Loop = Loop Loop
newtype Machine i o = Machine (i -> Machine i o)
data Empty

main :: IO ()
main = do
  print (through ten, fmap ($ 1) (seventeen [1 .. 17]))
  print (let loop = Loop loop; m = Machine (const m) in length [loop] + length [m] + length ([] :: [Empty]))
  print (map fromEnum "\55296\65533a", [n | '\55296' : n <- ["\55296x", "y"]], "\55296" == ['\55296'])
  print (9223372036854775807 :: Int, -9223372036854775808 :: Int, 18446744073709551615 :: Word, 2 ^ 70, 1.0e400 :: Double)
