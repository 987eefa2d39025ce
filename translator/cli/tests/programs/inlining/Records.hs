-- Updates of wide records, which replace fields and do not name the others.
import Control.Exception

data Wide a = Wide
  { f1, f2, f3, f4, f5, f6, f7, f8, f9, f10, f11, f12, f13, f14, f15, f16, f17, f18, f19, f20, f21, f22, f23, f24 :: Int
  , counter :: !Int
  , note :: String
  , item :: a
  }
  deriving Show

start :: Wide Char
start = Wide 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23 24 0 "start" 'a'

step :: Wide a -> Wide a
step old = old {counter = counter old + f2 old, f2 = f3 old}

fails :: a -> IO Bool
fails value = either (\(ErrorCall _) -> True) (const False) <$> try (evaluate value)

main :: IO ()
main = do
  let changed = start {note = "changed"}
  print (changed, note start)
  print (iterate step start !! 1000)
  print start {item = [f1 start]}
  print (step start) {f24 = 0} {f1 = 0}
  mapM fails [start {note = error "lazy"}, start {counter = error "strict"}, (error "record") {f1 = 1}] >>= print
