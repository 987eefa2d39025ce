-- Types whose arguments grow as they recur, inside types without parameters.
data Trie a = Empty | Trie (Maybe a) (Trie (Trie a))
  deriving (Show, Eq)

data Table = Table {count :: Int, trie :: Trie Int}
  deriving (Show, Eq)

newtype Wrapped = Wrapped (Perfect Char)

newtype Perfect a = Perfect (Either a (Perfect (a, a)))

data Ping a = Stop | Ping a (Pong [a])

data Pong a = Pong (Ping (Maybe a))

-- It grows only once the variable is known.
data Under f a = Under a (Maybe (f [a]))

newtype Knot a = Knot (Under Knot a)

data All = All Wrapped (Ping Bool) (Knot ())

depth :: Perfect a -> Int
depth (Perfect inner) = either (const 0) ((+ 1) . depth) inner

pings :: Ping a -> Int
pings Stop = 0
pings (Ping _ (Pong rest)) = 1 + pings rest

knots :: Knot a -> Int
knots (Knot (Under _ rest)) = 1 + maybe 0 knots rest

sizes :: All -> [Int]
sizes (All (Wrapped perfect) ping knot) = [depth perfect, pings ping, knots knot]

main :: IO ()
main = do
  let table = Table 1 (Trie (Just 2) (Trie (Just Empty) Empty))
  print (table, table == table {count = 2})
  let perfect = Perfect (Right (Perfect (Left ('a', 'b'))))
      ping = Ping True (Pong (Ping Nothing (Pong Stop)))
  print (sizes (All (Wrapped perfect) ping (Knot (Under () (Just (Knot (Under [] Nothing)))))))
