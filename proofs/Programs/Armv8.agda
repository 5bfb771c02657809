{-# OPTIONS --safe #-}

-- While programs under ARMv8 (Maarand's thesis, chapter 6), with no reduction. Definitions only.
-- The section on armv8 in docs/reference/while-models.md says the same in words.
module Programs.Armv8 where

open import Prelude
open import Programs.Formulas public
open import Programs public using (Outcome; explored; unknown; failed)

-- Instructions

data Ordering : Set where
  relaxed acquire release : Ordering

data Instruction : Set where
  assign : Place → Formula → Instruction
  test assert : Formula → Instruction
  fence fence-loads fence-stores isb : Instruction
  load : Ordering → (register : Variable) → Place → Instruction
  store : Ordering → Place → Formula → Instruction
  atomic : (condition : Formula) → List (Place × Formula) → Instruction

-- Where a load or a store goes. These two are the accesses.
location : Instruction → Maybe Place
location (load _ _ p) = just p
location (store _ p _) = just p
location _ = nothing

-- The registers that an instruction sets, and all that it uses. An atomic operation needs neither,
-- since it keeps its place in any case.
sets : Instruction → List Span
sets (assign p _) = span p ∷ []
sets (load _ r _) = (r , 1) ∷ []
sets _ = []

uses : Instruction → List Formula
uses (assign p f) = content p ∷ f ∷ []
uses (test b) = b ∷ []
uses (assert b) = b ∷ []
uses (load _ r p) = var r ∷ content p ∷ []
uses (store _ p f) = content p ∷ f ∷ []
uses _ = []

disturbs : Instruction → List Formula → Bool
disturbs a formulas = any (λ s → any (s occurs-in_) formulas) (sets a)

variablesOf : Formula → List Variable
variablesOf (constant _) = []
variablesOf (var x) = x ∷ []
variablesOf (element x n i) = range x n ++ variablesOf i
variablesOf (negation f) = variablesOf f
variablesOf (binary _ f g) = variablesOf f ++ variablesOf g

indexOf : Place → List Variable
indexOf (plain _) = []
indexOf (cell _ _ i) = variablesOf i

-- A set of numbers is a list in increasing order.
add : Nat → List Nat → List Nat
add n [] = n ∷ []
add n (m ∷ ms) = if n <ᵇ m then n ∷ m ∷ ms else if n == m then m ∷ ms else m ∷ add n ms

-- An instruction that waits, with its number in the program, and the constraints of the loads that
-- have overtaken it: the address that it must have, and those that it must not have.
record Action : Set where
  no-eta-equality
  pattern
  constructor action
  field
    number : Nat
    instruction : Instruction
    same : Maybe Variable
    different : List Variable

open Action public

constrained : Action → Bool
constrained a = maybe false (λ _ → true) (same a)

guessedRight : Action → Variable → Bool
guessedRight a x = maybe true (_== x) (same a) ∧ not (x ∈? different a)

-- What overtaking has made of an instruction on its way to the front: the registers that it has
-- noted, the value that a store has forwarded to it, and its constraint on its address.
Mover : Set
Mover = List Variable × Maybe Int × Maybe Variable

-- Overtaking one instruction (§6.2)

-- The table of the reference, apart from registers and addresses: in a b, b may not run first.
blocks : (a b : Instruction) → Bool
blocks fence _ = true
blocks fence-loads _ = true
blocks (load acquire _ _) _ = true
blocks (atomic _ _) _ = true
blocks _ (atomic _ _) = true
blocks isb (load _ _ _) = true
blocks (store release _ _) (load acquire _ _) = true
blocks fence-stores (store _ _ _) = true
blocks (test _) (store _ _ _) = true
blocks (load _ _ _) (store release _ _) = true
blocks (store _ _ _) (store release _ _) = true
blocks (load _ _ _) fence = true
blocks (store _ _ _) fence = true
blocks (load _ _ _) fence-loads = true
blocks (store _ _ _) fence-stores = true
blocks (test _) isb = true
blocks _ _ = false

-- What forbids it only in this state. A store passes no access to its own address, and no guess
-- that can still turn out wrong. A false assertion passes nothing.
blocksNow : State → Action → Instruction → Bool
blocksNow σ a (assert b) = not (holds (value σ b))
blocksNow σ a (store _ q _) = case instruction a of λ where
    (load _ _ p) → clashes (address σ p) ∨ constrained a
    (store _ p _) → clashes (address σ p)
    _ → false
  where
  clashes : Variable → Bool
  clashes x = x == address σ q ∨ not (guessedRight a x)
blocksNow σ a _ = false

θ : State → (a b : Action) → Mover → Bool
θ σ a b (noted , _) = not (
  number a == number b ∨ blocks (instruction a) (instruction b) ∨
  disturbs (instruction a) (uses (instruction b) ++ map var noted) ∨
  disturbs (instruction b) (uses (instruction a)) ∨ blocksNow σ a (instruction b))

noting : List Variable → Mover → Mover
noting registers (noted , rest) = foldr add noted registers , rest

-- A load of x overtakes the access a to the place p. Unless the addresses cannot be the same, it
-- guesses that they differ, or that they do not.
guesses : State → Action → Place → Variable → Mover → List (Mover × Action)
guesses σ a p x m@(noted , _ , own) =
  if not (span p meets (x , 1) ∧ guessedRight a x) then (m , a) ∷ []
  else differing ++ agreeing (instruction a)
  where
  pinned : Action
  pinned = record a { same = just x }

  differing : List (Mover × Action)
  differing = if constrained a ∨ snd (span p) == 1 then []
    else (m , record a { different = add x (different a) }) ∷ []

  -- A store forwards its value. A load that must read the same store as a third one passes this on.
  agreeing : Instruction → List (Mover × Action)
  agreeing (store _ _ f) = if not (address σ p == x) then [] else
    (noting (indexOf p ++ variablesOf f) (noted , just (value σ f) , own) , pinned) ∷ []
  agreeing _ = ((noted , nothing , (if constrained a then just (fromMaybe x own) else own)) , pinned) ∷ []

-- The reordering actions: each way in which b can overtake a, with what the two become.
swaps : State → (a b : Action) → Mover → List (Mover × Action)
swaps σ a b m = if θ σ a b m then ways (location (instruction a)) (instruction b) m else []
  where
  ways : Maybe Place → Instruction → Mover → List (Mover × Action)
  ways (just p) (store _ _ _) _ = (noting (indexOf p) m , a) ∷ []
  ways (just p) isb _ = (noting (indexOf p) m , a) ∷ []
  ways (just p) (load _ _ q) (_ , nothing , _) = guesses σ a p (address σ q) m
  ways _ _ _ = (m , a) ∷ []

-- Threads

infixr 7 _·_ _·′_
infixr 6 _⊕_

data Thread : Set where
  fail skip : Thread
  waiting : Action → Thread
  _·_ _⊕_ : Thread → Thread → Thread
  loop : Thread → Thread

-- Threads are built by these three, which apply the laws of fail and skip and nest sequences to the
-- right. So fail is never a part of a thread, and a loop can come back to a configuration.
_·′_ _⊕′_ : Thread → Thread → Thread
fail ·′ F = fail
skip ·′ F = F
(E · E′) ·′ F = E ·′ (E′ ·′ F)
E ·′ fail = fail
E ·′ skip = E
E ·′ F = E · F
fail ⊕′ F = F
E ⊕′ fail = E
skip ⊕′ skip = skip
E ⊕′ F = E ⊕ F

repeat : Thread → Thread
repeat fail = skip
repeat skip = skip
repeat E = loop E

⟨_⟩ : Nat × Instruction → Thread
⟨ n , i ⟩ = waiting (action n i nothing [])

sequence choice : List Thread → Thread
sequence = foldr _·′_ skip
choice = foldr _⊕′_ fail

-- Definition 5.30: the thread may end here.
nullable : Thread → Bool
nullable fail = false
nullable skip = true
nullable (waiting _) = false
nullable (E · F) = nullable E ∧ nullable F
nullable (E ⊕ F) = nullable E ∨ nullable F
nullable (loop _) = true

-- Overtaking a part of a thread (§5.6.3)

-- What the mover has become, and what is left of the part that it has passed.
Passage : Set
Passage = Mover × Thread

-- Passages that change the mover alike become one choice.
merged : List Passage → List Passage
merged = foldl join []
  where
  join : List Passage → Passage → List Passage
  join [] new = new ∷ []
  join ((m , E) ∷ others) (n , F) =
    if m =? n then (m , E ⊕′ F) ∷ others else (m , E) ∷ join others (n , F)

-- Goes on past what stands before a part that is passed already.
onward : (Mover → List Passage) → Passage → List Passage
onward far (m , F) = map (λ (n , E) → n , E ·′ F) (far m)

-- The last rounds of a loop leave the mover as it is. Before them may stand a round that changes
-- it, and before that the loop again. The number bounds the rounds that change it.
rounds : Nat → (Mover → List Passage) → Mover → List Passage
rounds zero body m = []
rounds (suc changes) body m = from (merged (body m))
  where
  before : List Passage → Thread → List Passage
  before changing last =
    (m , last) ∷ concatMap (λ (n , E) → onward (rounds changes body) (n , E ·′ last)) changing

  from : List Passage → List Passage
  from ways = before (filter (λ (n , _) → not (n =? m)) ways)
    (repeat (choice (map snd (filter (λ (n , _) → n =? m) ways))))

-- No change is undone. A mover notes each variable at most once, is forwarded at most once, and
-- takes at most one constraint. So the bound on the rounds loses none.
pass : State → Action → Thread → Mover → List Passage
pass σ b fail m = []
pass σ b skip m = (m , skip) ∷ []
pass σ b (waiting a) m = merged (map (λ (n , a′) → n , waiting a′) (swaps σ a b m))
pass σ b (E · F) m = concatMap (onward (pass σ b E)) (pass σ b F m)
pass σ b (E ⊕ F) m = merged (pass σ b E m ++ pass σ b F m)
pass σ b (loop E) m = rounds (3 + length σ) (pass σ b E) m

-- An action that has come to the front, what overtaking has made of it, and the thread that is left.
Move : Set
Move = Action × Passage

behind : State → Thread → List Move → List Move
behind σ E = concatMap λ (b , passage) → map (b ,_) (onward (pass σ b E) passage)

followedBy : Thread → List Move → List Move
followedBy F = map λ (b , m , E) → b , m , E ·′ F

-- Definition 5.19: for each instruction of a thread, from the left, its ways to the front.
moves : State → Thread → List (List Move)
moves σ fail = []
moves σ skip = []
moves σ (waiting b) = ((b , ([] , nothing , same b) , skip) ∷ []) ∷ []
moves σ (E · F) = map (followedBy F) (moves σ E) ++ map (behind σ E) (moves σ F)
moves σ (E ⊕ F) = moves σ E ++ moves σ F
moves σ (loop E) = map (behind σ (loop E) ∘ followedBy (loop E)) (moves σ E)

-- Runs

-- For each variable, the threads that have made or read its latest store.
Seen : Set
Seen = List (List Nat)

Configuration : Set
Configuration = State × Seen × List Thread

-- A program is fail as a whole if one of its threads is.
start : State → List Thread → Configuration
start σ threads = σ , map (λ _ → []) σ ,
  (if any (λ { fail → true ; _ → false }) threads then fail ∷ [] else threads)

data Effect : Set where
  leadsTo : Configuration → Effect
  violates : (assertion : Nat) → Effect

-- What a move of thread t does. It has no effect if its condition or a guess is false.
perform : Configuration → (t : Nat) → Move → List Effect
perform (σ , seen , threads) t (a , (_ , forwarded , own) , rest) = run (instruction a) forwarded
  where
  when : Bool → State → Seen → List Effect
  when allowed τ seen′ = if allowed then leadsTo (τ , seen′ , update threads t rest) ∷ [] else []

  right : Variable → Bool
  right = guessedRight (record a { same = own })

  -- A load that a later one of the same address has overtaken must read the same store.
  reading : (register x : Variable) → List Nat → List Effect
  reading r x readers = when (right x ∧ maybe true (λ _ → t ∈? readers) own)
    (update σ r (value σ (var x))) (update seen x (add t readers))

  run : Instruction → Maybe Int → List Effect
  run (assign p f) _ = when true (update σ (address σ p) (value σ f)) seen
  run (test b) _ = when (holds (value σ b)) σ seen
  run (assert b) _ = if holds (value σ b) then when true σ seen else violates (number a) ∷ []
  run (load _ r p) (just v) = when (right (address σ p)) (update σ r v) seen
  run (load _ r p) nothing = reading r (address σ p) (fromMaybe [] (seen ! address σ p))
  run (store _ p f) _ = when (right (address σ p))
    (update σ (address σ p) (value σ f)) (update seen (address σ p) (t ∷ []))
  -- Nothing of its own thread waits before an atomic operation, so it need not note that thread.
  run (atomic b writes) _ = when (holds (value σ b))
    (foldl (λ τ (p , f) → update τ (address σ p) (value σ f)) σ writes)
    (foldl (λ seen′ (p , _) → update seen′ (address σ p) []) seen writes)
  run _ _ = when true σ seen

-- For each instruction of each thread, what it can do now.
effects : Configuration → List (List Effect)
effects c@(σ , _ , threads) = concatMap
  (λ (t , E) → map (concatMap (perform c t)) (moves σ E)) (zip (upTo (length threads)) threads)

_can_ : Configuration → Effect → Set
c can effect = effect ∈ concat (effects c)

open import Shapes.ClosedSet (λ c d → c can leadsTo d) public using (Reaches; arrived; _▸_)

ended : Configuration → Bool
ended (_ , _ , threads) = all nullable threads

Final : Configuration → State → Set
Final c τ = ∃ λ d → Reaches c d × So (ended d) × fst d ≡ τ

Fails : Configuration → (assertion : Nat) → Set
Fails c n = ∃ λ d → Reaches c d × d can violates n

Result : Configuration → List State → Outcome → Set
Result c states explored = (∀ τ → Final c τ ⇔ τ ∈ states) × (∀ n → ¬ Fails c n)
Result c states unknown = All (Final c) states
Result c states (failed n) = All (Final c) states × Fails c n
