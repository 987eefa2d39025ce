-- packages: optparse-applicative
import Options.Applicative
import System.Environment (withArgs)

data Settings = Settings { verbosity :: Int, output :: Maybe FilePath, jobs :: Int, task :: Task } deriving Show

data Task = Build Bool [String] | Serve Int Mode deriving Show

data Mode = Fast | Safe deriving Show

settings :: ParserInfo Settings
settings = info (parser <**> helper <**> infoOption "1.0" (long "version" <> hidden)) $
  fullDesc <> header "make - builds and serves" <> footer "See the manual."
    <> progDesc "Builds the targets that are named, in an order that respects what each of them needs, or serves them"
  where
    parser = Settings
      <$> (length <$> many (flag' () (short 'v' <> help "Say more")))
      <*> optional (strOption (long "output" <> short 'o' <> metavar "FILE" <> help "Where the log goes"))
      <*> option positive (long "jobs" <> short 'j' <> value 1 <> showDefault <> metavar "N" <> help "How many at once")
      <*> hsubparser (command "build" (info build (progDesc "Build targets")) <> command "serve" (info serve (progDesc "Serve them")))
    build = Build <$> switch (long "force") <*> some (argument str (metavar "TARGET..."))
    serve = Serve <$> argument auto (metavar "PORT") <*> (flag' Fast (long "fast") <|> flag Safe Safe (long "safe"))
    positive = auto >>= \n -> if n > 0 then pure n else readerError "must be positive"

main :: IO ()
main = do
  mapM_ (report . execParserPure (prefs (disambiguate <> showHelpOnEmpty)) settings . words)
    [ "-vv --out=log -j4 build a --force -- --b", "serve 80 --fast", "--help", "serve --help", "", "biuld", "-j 0 build a"
    , "serve eighty", "serve 1 --fast --safe", "build", "--version", "--bash-completion-index 1 --bash-completion-word make --bash-completion-word --j" ]
  withArgs ["-o", "x", "serve", "8"] (execParser settings) >>= print
  where
    report (Success parsed) = print parsed
    report (Failure failure) = let (text, status) = renderFailure failure "make" in putStrLn text >> print status
    report (CompletionInvoked completion) = execCompletion completion "make" >>= putStr
