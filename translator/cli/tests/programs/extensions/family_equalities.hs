{-# LANGUAGE DataKinds, FlexibleContexts, FlexibleInstances, KindSignatures, RankNTypes, TypeFamilies #-}

-- A class that knows its type for an application, and updates of a record whose parameter only families mention.
import Data.Kind (Type)

data Parsed

newtype Term p = Term String
newtype Command p = Command [String]

data Clause p (shape :: Type -> Type) = Clause Int (shape p)

class node ~ Shape node Parsed => Syntax node where
  type Shape node :: Type -> Type
  type Argument node
  leaf :: String -> node
  describe :: node -> String
  withArgument :: (Syntax (Argument node) => node) -> node
  applied :: node -> Argument node -> node

instance Syntax (Term Parsed) where
  type Shape (Term Parsed) = Term
  type Argument (Term Parsed) = Term Parsed
  leaf = Term
  describe (Term text) = text
  withArgument node = node
  applied (Term function) (Term argument) = Term (function ++ " " ++ argument)

instance Syntax (Command Parsed) where
  type Shape (Command Parsed) = Command
  type Argument (Command Parsed) = Term Parsed
  leaf word = Command [word]
  describe (Command words') = show words'
  withArgument node = node
  applied (Command words') (Term argument) = Command (words' ++ [argument])

body :: Clause Parsed shape -> shape Parsed
body (Clause _ node) = node

call :: Syntax node => String -> node
call name = withArgument (body (Clause 1 (leaf name)) `applied` leaf "x")

data Stage = Draft | Final

type family Entry (stage :: Stage) where
  Entry 'Draft = String
  Entry 'Final = (Int, String)

data Table stage = Table {entries :: [Entry stage], title :: String}

load :: Read a => String -> a
load = read

instance Read (Table 'Final) where
  readsPrec _ text = [(Table (zip [1 ..] (words text)) "", "")]

titled :: Table 'Final
titled = (load "a b") {title = "letters"}

main :: IO ()
main = do
  putStrLn (describe (call "f" :: Term Parsed))
  putStrLn (describe (call "run" :: Command Parsed))
  print (entries titled, title titled)
