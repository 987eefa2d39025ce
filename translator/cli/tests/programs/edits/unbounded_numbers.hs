data Account = Account {balance :: Int} deriving (Eq, Show)

grow :: Int -> Account -> Account
grow 0 account = account
grow years account = grow (years - 1) account {balance = balance account * 1000}

main :: IO ()
main = print (grow (length "a decade") (Account 1))
