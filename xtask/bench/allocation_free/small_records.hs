-- Five bodies under gravity. GHC keeps the vectors in registers.
import Data.List (foldl')

data Vector = Vector !Double !Double !Double

data Body = Body {position :: !Vector, velocity :: !Vector, mass :: !Double}

plus :: Vector -> Vector -> Vector
plus (Vector a b c) (Vector d e f) = Vector (a + d) (b + e) (c + f)

scale :: Double -> Vector -> Vector
scale k (Vector a b c) = Vector (k * a) (k * b) (k * c)

norm :: Vector -> Double
norm (Vector a b c) = sqrt (a * a + b * b + c * c)

step :: [Body] -> [Body]
step bodies = foldr seq moved moved
  where
    moved = map move bodies
    move body = body {velocity = faster, position = position body `plus` scale 0.01 faster}
      where
        faster = foldl' plus (velocity body) (map pull bodies)
        pull other = scale (0.01 * mass other / (norm gap ^ (3 :: Int) + 0.1)) gap
          where
            gap = position other `plus` scale (-1) (position body)

main :: IO ()
main = print (norm (position (head (foldl' (\bodies _ -> step bodies) start [1 .. 600000 :: Int]))))
  where
    start = [Body (Vector i (i * i / 3) 0) (Vector 0 0.1 (i / 9)) (1 + i) | i <- [0 .. 4]]
