{-# LANGUAGE BangPatterns #-}
-- The area of the Mandelbrot set.
escapes :: Double -> Double -> Bool
escapes cx cy = go (0 :: Int) cx cy
  where
    go !n !x !y
      | n == 400 = False
      | x * x + y * y > 4 = True
      | otherwise = go (n + 1) (x * x - y * y + cx) (2 * x * y + cy)

main :: IO ()
main = print (length [() | row <- [1 .. size], column <- [1 .. size], not (escapes (scale column - 0.5) (scale row))])
  where
    size = 1400 :: Int
    scale k = 2.5 * (fromIntegral k / fromIntegral size - 0.5)
