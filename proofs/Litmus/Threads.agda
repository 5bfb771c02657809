{-# OPTIONS --safe #-}

-- One thread on its own: given what memory answers, the events that it makes.
module Litmus.Threads where

open import Prelude
open import Litmus.Syntax

-- A value with the reads that it depends on, by their indexes in the thread: through registers
-- and memory (dtrm), and also through the conditions of selections (pick-dtrm).
record Value : Set where
  constructor value
  field
    word        : Word
    reads picks : List Nat
open Value public

pure : Word → Value
pure w = value w [] []

_after_ : Value → Value → Value
v after u = value (word v) (reads v ∪ reads u) (picks v ∪ picks u)
  where
  _∪_ : List Nat → List Nat → List Nat
  xs ∪ ys = xs ++ filter (λ y → not (y ∈? xs)) ys

data Kind : Set where
  read write : Kind
  barrier    : Barrier → Kind

-- The stamp of a write is its place in the coherence order of its location, counted from 1.
-- A read has the stamp of the write that it reads, and 0 for the initial value.
record Event : Set where
  constructor event
  field
    thread index : Nat
    kind         : Kind
    ordering     : Ordering
    locked       : Bool
    size stamp   : Nat
    address content control : Value
    pair         : Maybe Nat   -- for the write of an atomic pair, the index of the read
open Event public

R W M : Event → Bool
R e = case kind e of λ { read → true ; _ → false }
W e = case kind e of λ { write → true ; _ → false }
M e = R e ∨ W e

location : Event → Word
location e = word (address e)

-- What memory answers: a stamp and a value for each access in turn (a write ignores the value),
-- and for each store-exclusive whether it succeeds.
record Answers : Set where
  constructor answers
  field
    accesses  : List (Nat × Word)
    successes : List Bool

record State : Set where
  constructor state
  field
    self next   : Nat
    registers   : List (String × Value)
    trace       : List Event   -- latest first
    branches    : Value        -- depends on all that a branch so far depends on
    reservation : Maybe Event
    pending     : Answers
open State public

evaluate : State → Expression → Value
evaluate s (constant w)    = pure w
evaluate s (register r)    = fromMaybe (pure 0) (find r (registers s))
evaluate s (binary op a b) = combine (evaluate s a) (evaluate s b)
  where
  combine : Value → Value → Value
  combine u v = record (u after v) { word = compute op (word u) (word v) }

set : String → Value → State → State
set r v s = record s { registers = (r , v) ∷ registers s }

lastWrite : Word → List Event → Maybe Event
lastWrite x es = filter (λ e → W e ∧ location e == x) es ! 0

-- Makes an access from the next answer.
access : Kind → Ordering → Bool → Nat → Value → (Word → Value) → Maybe Nat → State → Maybe State
access k o lock bits at moved paired s with pending s
... | answers [] _ = nothing
... | answers ((t , w) ∷ rest) bs = just (record s
  { trace   = event (self s) (length (trace s)) k o lock bits t at (moved w) (branches s) paired ∷ trace s
  ; pending = answers rest bs })

-- What is read depends on the address, and on all that the last local write there depends on.
readInto : String → Ordering → Bool → Nat → Value → State → Maybe State
readInto r o lock bits at s =
  access read o lock bits at result nothing s >>= λ s′ →
  trace s′ ! 0 >>= λ e → just (set r (content e) s′)
  where
  i = length (trace s) ∷ []
  local = maybe (pure 0) (λ e → address e after content e) (lastWrite (word at) (trace s))
  result : Word → Value
  result w = (value w i i after at) after local

writeOut : Ordering → Bool → Nat → Value → Expression → Maybe Nat → State → Maybe State
writeOut o lock bits at e paired s = access write o lock bits at (λ _ → fitted (evaluate s e)) paired s
  where
  fitted : Value → Value
  fitted v = record v { word = fit bits (word v) }

isTrue : Value → Bool
isTrue v = not (word v == 0)

execute : Instruction → State → Maybe State
execute (assign r e) s = just (set r (evaluate s e) s)
execute (select r c a b) s = just (set r (chosen after value 0 [] (picks (evaluate s c))) s)
  where chosen = evaluate s (if isTrue (evaluate s c) then a else b)
execute (branch c target) s = just (record s
  { next     = if isTrue (evaluate s c) then target else next s
  ; branches = branches s after evaluate s c })
execute (jump target) s = just (record s { next = target })
execute (load r a bits o exclusive) s =
  readInto r o false bits (evaluate s a) s >>= λ s′ →
  just (if exclusive then record s′ { reservation = trace s′ ! 0 } else s′)
execute (store a e bits o) s = writeOut o false bits (evaluate s a) e nothing s
execute (store-exclusive status a e bits o) s with pending s
... | answers _ [] = nothing
... | answers as (succeeds ∷ bs) =
  if not succeeds then just (set status (pure 1) s′) else
  (reservation s >>= λ r →
   if not (location r == word (evaluate s a) ∧ size r == bits) then nothing else
   (writeOut o false bits (evaluate s a) e (just (index r)) s′ >>= just ∘ set status (pure 0)))
  where s′ = record s { pending = answers as bs ; reservation = nothing }
execute (locked-update r a e bits) s =
  readInto r plain true bits (evaluate s a) s >>=
  writeOut plain true bits (evaluate s a) e (just (length (trace s)))
execute (fence b) s = just (record s { trace = e ∷ trace s })
  where e = event (self s) (length (trace s)) (barrier b) plain false 0 0 (pure 0) (pure 0) (branches s) nothing

-- Runs to the end of the code, in fewer steps than the given number.
run : Nat → List Instruction → State → Maybe State
run zero _ _ = nothing
run (suc steps) code s with code ! next s
... | nothing = just s
... | just i  = execute i (record s { next = suc (next s) }) >>= run steps code

runAll : (steps first : Nat) → List Thread → List Answers → Maybe (List State)
runAll _ _ [] _ = just []
runAll _ _ (_ ∷ _) [] = nothing
runAll steps t (program initially code ∷ ts) (a ∷ as) =
  run steps code (state t 0 (map (λ { (r , w) → r , pure w }) initially) [] (pure 0) nothing a) >>= λ s →
  runAll steps (suc t) ts as >>= λ ss → just (s ∷ ss)
