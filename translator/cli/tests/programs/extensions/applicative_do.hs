{-# LANGUAGE ApplicativeDo, BangPatterns #-}
import Control.Applicative

-- | Shows which actions stand side by side, and which run in turn.
data Plan a = Plan String (Maybe a)

instance Functor Plan where fmap f (Plan text x) = Plan text (fmap f x)
instance Applicative Plan where
  pure = Plan "." . Just
  Plan a f <*> Plan b x = Plan ("(" ++ a ++ "|" ++ b ++ ")") (f <*> x)
instance Monad Plan where
  Plan a Nothing >>= _ = Plan a Nothing
  Plan a (Just x) >>= f = case f x of Plan b y -> Plan ("(" ++ a ++ ";" ++ b ++ ")") y
instance MonadFail Plan where fail _ = Plan "fail" Nothing

act :: String -> [Int] -> Plan Int
act name = Plan name . Just . succ . sum

main :: IO ()
main = do
  print (getZipList (do {x <- ZipList [1, 2]; y <- ZipList "ab"; pure $ (x :: Int, y)}), getConst (do {Const "a"; Const "b"; return ()}))
  mapM_ (\(Plan text x) -> putStrLn (text ++ " " ++ show x))
    [ do {a <- act "a" []; b <- act "b" []; let {c = sum [] :: Int}; d <- act "d" [a, b]; let {e = sum [b] :: Int}; return (sum [b, d, e])}
    , do {act "a" []; let {b = sum [] :: Int}; return (sum [b])}
    , do {a <- act "a" []; b <- act "b" []; !c <- act "c" [a]; return (sum [a, c])}
    , do {a <- act "a" []; let {b = sum [] :: Int}; act "c" []; pure $ sum [b]}
    , do {a <- act "a" []; b@1 <- act "b" [a]; c <- act "c" [a]; let {d = sum [] :: Int}; let {e = sum [a, b] :: Int}; f <- act "f" []; g <- act "g" [d]; act "z" [a, b, d, f]}
    , do {act "a" []; b <- act "b" []; act "z" [b]}
    , do {a <- act "a" []; pure $ sum []}
    , do {a <- act "a" []; pure $ sum []}
    , do {!a <- act "a" []; b <- act "b" []; !c <- act "c" []; d <- act "d" [c]; return (sum [b, c, d])}
    , do {a <- act "a" []; b <- act "b" []; !c <- act "c" [a]; let {d = sum [c] :: Int}; act "e" [b]; f <- act "f" []; g <- act "g" [d]; pure $ sum [d]}
    , do {a <- act "a" []; let {b = sum [] :: Int}; c <- act "c" []; d <- act "d" []; e <- act "e" [d]; let {f = sum [a, e] :: Int}; pure $ sum [b]}
    , do {a <- act "a" []; let {b = sum [] :: Int}; c <- act "c" []; d <- act "d" [b]; let {e = sum [] :: Int}; pure $ sum [a, c, d]}
    , do {a <- act "a" []; pure $ sum []}
    , do {a <- act "a" []; act "b" []; c <- act "c" []; d <- act "d" []; e <- act "e" []; act "f" [d]; g <- act "g" []; return (sum [c, d])}
    , do {!a <- act "a" []; let {b = sum [] :: Int}; c <- act "c" []; act "z" [a]}
    , do {a <- act "a" []; let {b = sum [] :: Int}; c <- act "c" []; d <- act "d" [b]; e <- act "e" [d]; pure $ sum [b, e]}
    , do {a <- act "a" []; let {b = sum [] :: Int}; c <- act "c" []; act "d" [a]; e <- act "e" []; f <- act "f" [e]; g <- act "g" [f]; pure $ sum [b, g]}
    , do {a <- act "a" []; let {b = sum [] :: Int}; act "c" [a]; d@1 <- act "d" []; pure $ sum [d]}
    , do {a <- act "a" []; b <- act "b" []; c <- act "c" []; d <- act "d" []; !e <- act "e" [a]; f@1 <- act "f" [a, c]; pure $ sum [b, c, e]}
    , do {a <- act "a" []; !b <- act "b" [a]; c <- act "c" [b]; d <- act "d" []; e <- act "e" []; let {f = sum [] :: Int}; g <- act "g" [d]; return (sum [b, e, g])}
    , do {a <- act "a" []; b <- act "b" []; c <- act "c" []; d <- act "d" [b, c]; let {e = sum [c] :: Int}; pure $ sum [a, b, c, e]}
    , do {a <- act "a" []; act "b" []; act "c" []; let {d = sum [] :: Int}; pure $ sum []}
    , do {a <- act "a" []; return (sum [a])}
    , do {a <- act "a" []; let {b = sum [] :: Int}; act "z" [a, b]}
    ]
