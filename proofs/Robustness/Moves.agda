{-# OPTIONS --safe #-}

open import Prelude
open import Robustness

-- What one step does to each part of the machine, and a run as a machine for each time.
module Robustness.Moves (p : Program) (fences : List Place) where

open import Robustness.Actions
open import Robustness.Execution p fences using (Advances)
open import Robustness.Lemmas
open Program p
open Semantics p
open Threads p fences
open Event
open Machine

coreOf : Machine → Nat → Core
coreOf m t = fromMaybe (core 0 [] []) (cores m ! t)

control : Core → Local
control (core q rs _) = q , rs

queue : Core → List Event
queue (core _ _ buffer) = buffer

-- The store s leaves a buffer.
data Removes (s : Event) : List Event → List Event → Set where
  first : ∀ {rest} → Removes s (s ∷ rest) rest
  past : ∀ {e b b′} → isTso model ≡ false → address e ≢ address s → Removes s b b′ →
    Removes s (e ∷ b) (e ∷ b′)

-- The event of an action, if it is a load and if it is a store.
loadOf : (now t : Nat) → Action → List Event → List Event → Event
loadOf now t a buffer done = load now t (Action.target a) (reverse buffer ++ done)

storeOf : (now t : Nat) → Action → Event
storeOf now t a = event now t true (Action.target a) (Action.datum a) now

logged : Kind → Event → Event → List Event → List Event
logged loading l _ es = l ∷ es
logged storing _ s es = s ∷ es
logged _ _ _ es = es

Buffering : (now t : Nat) → Action → Machine → Core → Core → Maybe Event → Set
Buffering now t a m c c′ nothing =
  queue c′ ≡ (if isStoring (Action.kind a) then queue c ++ storeOf now t a ∷ [] else queue c)
Buffering now t a m c c′ (just s) =
  Removes s (queue c) (queue c′) × a ≡ pause × So (admits m t) × control c′ ≡ control c

-- Thread t goes from one core to another.
record Effect (now t : Nat) (c c′ : Core) (m m′ : Machine) : Set where
  field
    action : Action
    committed : Maybe Event
    advances : Advances t (control c) action
      (value (loadOf now t action (queue c) (arrived m))) (control c′)
    buffering : Buffering now t action m c c′ committed
    waited : So (Action.waits action ⇒ null (queue c))
    unlock-waits : Action.kind action ≡ unlocking → So (Action.waits action)
    permitted : So (lockPermits (Action.kind action) t (holder m))
    holds : holder m′ ≡ holderAfter (Action.kind action) t (holder m)
    arrives : arrived m′ ≡ maybe (arrived m) (_∷ arrived m) committed
    logs : events m′ ≡ logged (Action.kind action)
      (loadOf now t action (queue c) (arrived m)) (storeOf now t action) (events m)

record Move (now : Nat) (m m′ : Machine) : Set where
  field
    actor : Nat
    others : ∀ t → actor ≢ t → coreOf m′ t ≡ coreOf m t
    effect : Effect now actor (coreOf m actor) (coreOf m′ actor) m m′
  open Effect effect public

idle : ∀ {now m} → Move now m m
idle = record { actor = 0 ; others = λ _ _ → refl ; effect = record
  { action = pause ; committed = nothing ; advances = inl (refl , refl) ; buffering = refl
  ; waited = refl ; unlock-waits = λ () ; permitted = refl ; holds = refl ; arrives = refl
  ; logs = refl } }

private
  variable A B : Set

  bound : ∀ (x : Maybe A) {f : A → Maybe B} {y} → (x >>= f) ≡ just y →
    ∃ λ a → x ≡ just a × f a ≡ just y
  bound (just a) ok = a , refl , ok

  guarded : ∀ b {x : Maybe A} {y} → (if b then x else nothing) ≡ just y → So b × x ≡ just y
  guarded true ok = refl , ok

  update-same : ∀ (xs : List A) n {x y} → xs ! n ≡ just x → update xs n y ! n ≡ just y
  update-same (_ ∷ _) zero _ = refl
  update-same (_ ∷ xs) (suc n) found = update-same xs n found

  update-other : ∀ (xs : List A) n k {y} → n ≢ k → update xs n y ! k ≡ xs ! k
  update-other [] _ _ _ = refl
  update-other (_ ∷ _) zero zero differ = ⊥-elim (differ refl)
  update-other (_ ∷ _) zero (suc _) _ = refl
  update-other (_ ∷ _) (suc _) zero _ = refl
  update-other (_ ∷ xs) (suc n) (suc k) differ = update-other xs n k (differ ∘ cong suc)

  updating : ∀ {now t c c′ m m′} → cores m ! t ≡ just c → cores m′ ≡ update (cores m) t c′ →
    Effect now t c c′ m m′ → Move now m m′
  updating {now} {t} {c} {c′} {m} {m′@(machine _ _ _ _)} found refl effect = record
    { actor = t
    ; others = λ u differ → cong (fromMaybe _) (update-other (cores m) t u differ)
    ; effect = moved found (update-same (cores m) t found) }
    where
    moved : ∀ {x x′} → x ≡ just c → x′ ≡ just c′ →
      Effect now t (fromMaybe (core 0 [] []) x) (fromMaybe (core 0 [] []) x′) m m′
    moved refl refl = effect

  removes : ∀ md → md ≡ model → ∀ a b {s b′} → oldest md a b ≡ just (s , b′) →
    address s ≡ a × Removes s b b′
  removes tso _ a (e ∷ b) ok with guarded (address e == a) ok
  ... | same , refl = ==-sound _ _ same , first
  removes pso is a (e ∷ b) ok with address e == a in test
  ... | true with refl ← ok = ==-sound _ _ test , first
  ... | false with bound (oldest pso a b) ok
  ... | _ , found , refl = let at , rest = removes pso is a b found in
    at , past (cong isTso (sym is)) (λ same → clash (=?-complete (trans same at)) test) rest

  -- One formula for the machine after any instruction.
  module Performing (now t q to : Nat) (rs : Registers) (b : List Event) (m : Machine) where
    module _ (i : Instruction) where
      act = fst (offer t rs (transition q to i))
      seen = loadOf now t act b (arrived m)
      core′ = core to (assign i rs (value seen))
        (if isStoring (kindOf i) then b ++ storeOf now t act ∷ [] else b)
      after = machine (update (cores m) t core′) (holderAfter (kindOf i) t (holder m)) (arrived m)
        (logged (kindOf i) seen (storeOf now t act) (events m))

    performs : ∀ i {m′} → perform now t i (core to rs b) m ≡ just m′ →
      just (after i) ≡ just m′ × So (nonzero (evaluate rs (conditionOf i))) ×
      So (isFence i ⇒ null b) × So (lockPermits (kindOf i) t (holder m))
    performs (read _ _) ok = let test , same = guarded (admits m t) ok in same , refl , refl , test
    performs (write _ _) ok = ok , refl , refl , refl
    performs (local _ _) ok = ok , refl , refl , refl
    performs (check c) ok =
      let test , same = guarded (nonzero (evaluate rs c)) ok in same , test , refl , refl
    performs mfence ok = let test , same = guarded (null b) ok in same , refl , test , refl
    performs lock ok =
      let test , same = guarded (null b ∧ _) ok in same , refl , ∧-split (null b) test
    performs unlock ok =
      let test , same = guarded (null b ∧ _) ok in same , refl , ∧-split (null b) test
    performs noop ok = ok , refl , refl , refl

  assign-ignores : ∀ i rs v w → (kindOf i ≡ loading → v ≡ w) → assign i rs v ≡ assign i rs w
  assign-ignores (read r _) rs v w same = cong (λ x → (r , x) ∷ rs) (same refl)
  assign-ignores (write _ _) _ _ _ _ = refl
  assign-ignores (local _ _) _ _ _ _ = refl
  assign-ignores (check _) _ _ _ _ = refl
  assign-ignores mfence _ _ _ _ = refl
  assign-ignores lock _ _ _ _ = refl
  assign-ignores unlock _ _ _ _ = refl
  assign-ignores noop _ _ _ _ = refl

  unlock-fences : ∀ i {b} → kindOf i ≡ unlocking → So (isFence i ∨ b)
  unlock-fences unlock _ = refl

  either : ∀ a {b c} → So (a ⇒ c) → So (b ⇒ c) → So (a ∨ b ⇒ c)
  either true one _ = one
  either false _ other = other

  moves : ∀ now s m {m′} → step fences now s m ≡ just m′ → Move now m m′
  moves now (commit t a) m ok with bound (cores m ! t) ok
  ... | core q rs b , found , ok₁ with bound (oldest model a b) ok₁
  ... | (s , b′) , old , ok₂ with guarded (admits m t) ok₂
  ... | admitted , refl = updating found refl record
    { action = pause ; committed = just s ; advances = inl (refl , refl)
    ; buffering = snd (removes model refl a b old) , refl , admitted , refl
    ; waited = refl ; unlock-waits = λ () ; permitted = refl ; holds = refl ; arrives = refl
    ; logs = refl }
  moves now (execute t index) m ok with bound (threads ! t) ok
  ... | code _ _ transitions , coded , ok₁ with bound (transitions ! index) ok₁
  ... | transition from to i , listed , ok₂ with bound (cores m ! t) ok₂
  ... | core q rs b , found , ok₃ with guarded (q == from ∧ _) ok₃
  ... | test , ok₄ with ==-sound q from (∧-left _ test) | Performing.performs now t q to rs b m i ok₄
  ... | refl | refl , condition , emptied , permitted = updating found refl record
    { action = Performing.act now t q to rs b m i ; committed = nothing
    ; advances = inr (_ , offers-intro {t} {q , rs} member (∧-intro (==-refl q) condition) ,
        λ v same → cong (to ,_) (assign-ignores i rs v _ same))
    ; buffering = refl ; waited = either (isFence i) emptied (∧-right (q == q) test)
    ; unlock-waits = unlock-fences i ; permitted = permitted ; holds = refl ; arrives = refl
    ; logs = refl }
    where
    member : transition q to i ∈ transitionsOf t
    member = subst (λ c → transition q to i ∈ maybe [] body c) (sym coded) (∈-! _ index listed)

-- The machine at each time from now on. After its last step it idles.
record Film (now : Nat) (opening final : Machine) : Set where
  field
    frame : Nat → Machine
    move : ∀ k → Move (now + k) (frame k) (frame (suc k))
    opens : frame 0 ≡ opening
    end : Nat
    ends : ∀ {k} → end ≤ k → frame k ≡ final

private
  preceded : ∀ {now m m′ final} → Move now m m′ → Film (suc now) m′ final → Film now m final
  preceded {now} {m} one film = record
    { frame = frames ; move = each ; opens = refl ; end = suc end
    ; ends = λ { (s≤s later) → ends later } }
    where
    open Film film

    frames : Nat → Machine
    frames zero = m
    frames (suc k) = frame k

    each : ∀ k → Move (now + k) (frames k) (frames (suc k))
    each zero = subst (λ k → Move k m (frame 0)) (sym (+-zero now))
      (subst (Move now m) (sym opens) one)
    each (suc k) rewrite +-suc now k = move k

filmed : ∀ now steps m {final} → run fences now steps m ≡ just final → Film now m final
filmed now [] m refl =
  record { frame = λ _ → m ; move = λ _ → idle ; opens = refl ; end = 0 ; ends = λ _ → refl }
filmed now (s ∷ steps) m ok =
  let m′ , one , rest = bound (step fences now s m) ok
  in preceded (moves now s m one) (filmed (suc now) steps m′ rest)

-- A run from the start that ends with empty buffers. Nothing happens at time 0.
record Computation (final : Machine) : Set where
  field
    frame : Nat → Machine
    move : ∀ k → Move k (frame k) (frame (suc k))
    opens : frame 0 ≡ start
    idles : Action.kind (Move.action (move 0)) ≡ quiet
    end : Nat
    ends : ∀ {k} → end ≤ k → frame k ≡ final
    isDrained : So (drained final)

computed : ∀ steps {final} → run fences 1 steps start ≡ just final → So (drained final) →
  Computation final
computed steps ran emptied = record
  { frame = frame ; move = move ; opens = refl ; idles = quietly (sym opens′) ; end =
    end ; ends = ends
  ; isDrained = emptied }
  where
  film = filmed 1 steps start ran
  opens′ = Film.opens film
  open Film (preceded {0} idle film)

  quietly : ∀ {m} (same : start ≡ m) →
    Action.kind (Move.action (subst (Move 0 start) same idle)) ≡ quiet
  quietly refl = refl

start-core : ∀ t → coreOf start t ≡ core (fst (initial t)) [] []
start-core = each threads λ { (code _ _ _) → refl }
  where
  each : ∀ codes {f} → (∀ c → f c ≡ core (entry c) [] []) → ∀ t →
    fromMaybe (core 0 [] []) (map f codes ! t) ≡ core (maybe 0 entry (codes ! t)) [] []
  each [] _ _ = refl
  each (c ∷ _) same zero = same c
  each (_ ∷ codes) same (suc t) = each codes same t

drained-core : ∀ m → So (drained m) → ∀ t → So (null (queue (coreOf m t)))
drained-core m ok t with cores m ! t in found
... | nothing = refl
... | just (core _ _ _) = all-sound _ (cores m) ok (∈-! _ t found)
