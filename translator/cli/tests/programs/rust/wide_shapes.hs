{-# LANGUAGE CPP #-}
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

#define FOUR ENTRY, ENTRY, ENTRY, ENTRY
#define ENTRY (show 1, \n -> n + 1)
#define SIXTEEN FOUR, FOUR, FOUR, FOUR
#define MANY SIXTEEN, SIXTEEN, SIXTEEN, SIXTEEN
table :: [(String, Int -> Int)]
table = [("first", negate), MANY, MANY, MANY, MANY, ("last", (* 2))]

data Wide = Off | On | Wide {w1, w2, w3, w4, w5, w6, w7, w8, w9, w10, w11, w12, w13, w14, w15, w16, w17 :: Int} | Int :+ Bool | Last
  deriving (Read, Show)

main :: IO ()
main = do
  print (through ten, fmap ($ 1) (seventeen [1 .. 17]))
  print (let loop = Loop loop; m = Machine (const m) in length [loop] + length [m] + length ([] :: [Empty]))
  print (map fromEnum "\55296\65533a", [n | '\55296' : n <- ["\55296x", "y"]], "\55296" == ['\55296'])
  print (9223372036854775807 :: Int, -9223372036854775808 :: Int, 18446744073709551615 :: Word, 2 ^ 70, 1.0e400 :: Double)
  print (length table, fst (head table), fst (last table), foldr snd 1 table)
  print (read (show [On, Last, 0 :+ True, Wide 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 (-17)]) :: [Wide], reads "Of" :: [(Wide, String)])
